export { AccessLogValve } from './runtime/container/observe/access-log-valve.ts';
export { createServer } from './app/create-server.ts';
export type { CreateServerOptions, DeployedApp, DeployOptions, TspagesServer } from './app/create-server.ts';
export { defineApp } from './runtime/container/config/app-config.ts';
export type {
  AppConfig,
  ErrorPageDefinition,
  FilterDefinition,
  Listener,
  ServletDefinition,
  StaticFileOptions,
} from './runtime/container/config/app-config.ts';
export { HttpServlet } from './runtime/servlet/http-servlet.ts';
export type * from './runtime/servlet/listeners.ts';
export type {
  AccessLogOptions,
  HealthOptions,
  HostOptions,
  ServerOptions,
} from './runtime/container/config/server-options.ts';
export type * from './runtime/servlet/servlet-context.ts';
export type * from './runtime/servlet/servlet.ts';
export type { AppSource } from './app/app-source.ts';
export type { ListeningAddress } from './runtime/http/connector.ts';
export type { MaybePromise } from './runtime/support/maybe-promise.ts';
export type { ErrorCode } from './runtime/support/errors/codes.ts';
export { TspagesError } from './runtime/support/errors/index.ts';
export type { CompressionOptions, ConnectorOptions } from './runtime/http/connector-options.ts';
export type { Cookie } from './runtime/http/cookies.ts';
export type { Limits } from './runtime/http/limits.ts';
export { HttpServletRequestWrapper } from './runtime/servlet/request-wrapper.ts';
export { HttpServletResponseWrapper } from './runtime/servlet/response-wrapper.ts';
export type * from './runtime/servlet/servlet-request.ts';
export type * from './runtime/servlet/servlet-response.ts';
export type { Logger, LogOptions } from './runtime/support/logger.ts';
export { raw } from './runtime/support/markup.ts';
export type { Markup } from './runtime/support/markup.ts';
export type { PageOptions } from './runtime/container/pages/page-loader.ts';
export type { ErrorData, JspWriter, PageContext } from './runtime/page/page-types.ts';
export type { Tag, TagContext } from './runtime/page/tags/library-tag.ts';
export { CsrfFilter, type CsrfOptions, type CsrfToken } from './runtime/security/csrf-filter.ts';
export type * from './runtime/servlet/session-store.ts';
export type * from './runtime/servlet/http-session.ts';
export { safeNext } from './runtime/container/access/login-url.ts';
export { fromFetch } from './runtime/container/adapters/from-fetch.ts';
export { fromMiddleware } from './runtime/container/adapters/from-middleware.ts';
export type { SecurityConstraint, SecurityOptions } from './runtime/container/config/security-options.ts';
export { SecurityHeadersFilter, type SecurityHeadersOptions } from './runtime/security/security-headers-filter.ts';
export type { Principal, User } from './runtime/servlet/principal.ts';
