import type { HttpServletRequest } from './servlet-request.ts';
import type { ServletContext } from './servlet-context.ts';

export interface ServletContextEvent {
  getServletContext(): ServletContext;
}

export interface ServletContextAttributeEvent extends ServletContextEvent {
  getName(): string;
  /** The new value when one is added; otherwise the old one. */
  getValue(): unknown;
}

export interface ServletRequestEvent extends ServletContextEvent {
  getServletRequest(): HttpServletRequest;
}

export interface ServletRequestAttributeEvent extends ServletRequestEvent, ServletContextAttributeEvent {}

export interface ServletContextListener {
  contextInitialized?(event: ServletContextEvent): void | Promise<void>;
  contextDestroyed?(event: ServletContextEvent): void | Promise<void>;
}

export interface ServletRequestListener {
  requestInitialized?(event: ServletRequestEvent): void | Promise<void>;
  requestDestroyed?(event: ServletRequestEvent): void | Promise<void>;
}

// Jakarta calls the methods of all three scopes `attributeAdded`. One object cannot overload them, so each names its scope.

export interface ServletContextAttributeListener {
  contextAttributeAdded?(event: ServletContextAttributeEvent): void | Promise<void>;
  contextAttributeReplaced?(event: ServletContextAttributeEvent): void | Promise<void>;
  contextAttributeRemoved?(event: ServletContextAttributeEvent): void | Promise<void>;
}

export interface ServletRequestAttributeListener {
  requestAttributeAdded?(event: ServletRequestAttributeEvent): void | Promise<void>;
  requestAttributeReplaced?(event: ServletRequestAttributeEvent): void | Promise<void>;
  requestAttributeRemoved?(event: ServletRequestAttributeEvent): void | Promise<void>;
}
