import type { HttpServletRequest } from './servlet-request.ts';
import type { ServletContext } from './servlet-context.ts';

/** What a listener is given when the application starts or stops. */
export interface ServletContextEvent {
  getServletContext(): ServletContext;
}

/** A change to one attribute of the application. */
export interface ServletContextAttributeEvent extends ServletContextEvent {
  getName(): string;
  /** The new value when one is added; otherwise the old one. */
  getValue(): unknown;
}

/** What a listener is given when a request starts or ends. */
export interface ServletRequestEvent extends ServletContextEvent {
  getServletRequest(): HttpServletRequest;
}

/** A change to one attribute of a request. */
export interface ServletRequestAttributeEvent extends ServletRequestEvent, ServletContextAttributeEvent {}

/** Runs first when the application starts, and last when it stops. Both are awaited. */
export interface ServletContextListener {
  contextInitialized?(event: ServletContextEvent): void | Promise<void>;
  contextDestroyed?(event: ServletContextEvent): void | Promise<void>;
}

/** Runs around each request's filters, servlet and error page. Both are awaited. */
export interface ServletRequestListener {
  requestInitialized?(event: ServletRequestEvent): void | Promise<void>;
  requestDestroyed?(event: ServletRequestEvent): void | Promise<void>;
}

// Jakarta calls the methods of all three scopes `attributeAdded`. One object cannot overload them, so each names its scope.

/** Told of each change to an attribute of the application. */
export interface ServletContextAttributeListener {
  contextAttributeAdded?(event: ServletContextAttributeEvent): void | Promise<void>;
  contextAttributeReplaced?(event: ServletContextAttributeEvent): void | Promise<void>;
  contextAttributeRemoved?(event: ServletContextAttributeEvent): void | Promise<void>;
}

/** Told of each change to an attribute of a request. */
export interface ServletRequestAttributeListener {
  requestAttributeAdded?(event: ServletRequestAttributeEvent): void | Promise<void>;
  requestAttributeReplaced?(event: ServletRequestAttributeEvent): void | Promise<void>;
  requestAttributeRemoved?(event: ServletRequestAttributeEvent): void | Promise<void>;
}
