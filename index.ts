export { AccessLogValve } from './runtime/container/access-log-valve.ts';
export { createServer } from './cli/create-server.ts';
export type { CreateServerOptions, DeployedApp, DeployOptions, TspagesServer } from './cli/create-server.ts';
export { defineApp } from './runtime/container/app-config.ts';
export type {
  AppConfig,
  ErrorPageDefinition,
  FilterDefinition,
  Listener,
  ServletDefinition,
  StaticFileOptions,
} from './runtime/container/app-config.ts';
export { HttpServlet } from './runtime/container/http-servlet.ts';
export type * from './runtime/container/listeners.ts';
export type {
  AccessLogOptions,
  HealthOptions,
  HostOptions,
  ServerOptions,
} from './runtime/container/server-options.ts';
export type * from './runtime/container/servlet-context.ts';
export type * from './runtime/container/servlet.ts';
export { TspagesError } from './runtime/errors/index.ts';
export type { CompressionOptions, ConnectorOptions } from './runtime/http/connector-options.ts';
export type { Cookie } from './runtime/http/cookies.ts';
export type { Limits } from './runtime/http/limits.ts';
export { HttpServletRequestWrapper } from './runtime/http/request-wrapper.ts';
export { HttpServletResponseWrapper } from './runtime/http/response-wrapper.ts';
export type * from './runtime/http/servlet-request.ts';
export type * from './runtime/http/servlet-response.ts';
export type { Logger, LogOptions } from './runtime/logger.ts';
export { raw } from './runtime/markup.ts';
export type { Markup } from './runtime/markup.ts';
export type { PageOptions } from './runtime/page/page-loader.ts';
export type { ErrorData, JspWriter, PageContext } from './runtime/page/page-types.ts';
export type { Tag, TagContext } from './runtime/page/tags/library-tag.ts';
export { CsrfFilter, type CsrfOptions, type CsrfToken } from './runtime/security/csrf-filter.ts';
export type * from './runtime/session/store.ts';
export type * from './runtime/session/types.ts';
