import type { Plugin } from 'esbuild';
import type { Limits } from '../../http/limits.ts';
import type { DispatcherType } from '../../servlet/servlet-request.ts';
import type { PageOptions } from '../pages/page-loader.ts';
import type { HttpSessionListener, SessionOptions } from '../../servlet/http-session.ts';
import type {
  ServletContextAttributeListener,
  ServletContextListener,
  ServletRequestAttributeListener,
  ServletRequestListener,
} from '../../servlet/listeners.ts';
import type { SecurityOptions } from './security-options.ts';
import type { ServerOptions } from './server-options.ts';
import type { Filter, Servlet, Valve } from '../../servlet/servlet.ts';

/** A servlet and the paths that it answers, as `<servlet>` and `<servlet-mapping>` are in web.xml. */
export interface ServletDefinition {
  /** Unique in the application. Filters and `getNamedDispatcher` refer to it. */
  name: string;
  /** An instance, which serves all requests. */
  servlet: Servlet;
  /** `'/exact'`, `'/prefix/*'`, `'*.extension'`, `'/'` for all that is left, or `''` for the context's root. */
  urlPatterns?: readonly string[];
  /** What its `getInitParameter` gives. */
  initParams?: Readonly<Record<string, string>>;
  /** From 0 up: initializes the servlet at start-up, lowest first. Default at its first request. */
  loadOnStartup?: number;
  /** Run around the requests that are mapped to this servlet. */
  valves?: readonly Valve[];
}

/** A filter and the requests that it runs for. It needs `urlPatterns` or `servletNames`. */
export interface FilterDefinition {
  /** Unique in the application. */
  name: string;
  filter: Filter;
  /** `/exact`, `/prefix/*` or `*.extension`. `/*` is everything, and `/` only the root. */
  urlPatterns?: readonly string[];
  /** `'*'` stands for every servlet. */
  servletNames?: readonly string[];
  /** Default `['REQUEST']`. */
  dispatcherTypes?: readonly DispatcherType[];
  /** For the `config` that its `init` gets. */
  initParams?: Readonly<Record<string, string>>;
}

/** With neither `status` nor `error`, the page takes every error that has no other. */
export interface ErrorPageDefinition {
  /** The status that this page is for. */
  status?: number;
  /** Also takes its subclasses. */
  error?: abstract new (...args: never[]) => unknown;
  /** A path from the context's root, such as `/WEB-INF/error.tsp`. */
  location: string;
}

/** Any object with some of these methods. */
export interface Listener
  extends
    ServletContextListener,
    ServletContextAttributeListener,
    ServletRequestListener,
    ServletRequestAttributeListener,
    HttpSessionListener {}

/** How the files under `webapp/` are sent. */
export interface StaticFileOptions {
  /** The `Cache-Control` header, or a function of the file's path. Default `'no-cache'`: clients ask each time. */
  cacheControl?: string | null | ((path: string) => string | null);
  /** Media types by extension, beyond the built-in ones: `{ tpl: 'text/html' }`. */
  mimeTypes?: Readonly<Record<string, string>>;
  /** Folders outside `webapp/` to serve, by path: `{ '/uploads': 'data/uploads' }`. Nothing in them is run as a page. */
  folders?: Readonly<Record<string, string>>;
}

/** What `tspages.config.ts` exports. */
export interface AppConfig {
  /** Default `''`, the root. */
  contextPath?: string;
  /** What `getServletContextName` gives. */
  displayName?: string;
  /** What `getInitParameter` and `${initParam.name}` give. */
  initParams?: Readonly<Record<string, string>>;
  /** Pages and static files are served without an entry here. */
  servlets?: readonly ServletDefinition[];
  /** They run in this order, those that match by `urlPatterns` first. */
  filters?: readonly FilterDefinition[];
  /** Told when the application, a request or a session starts or ends, and when attributes change. */
  listeners?: readonly Listener[];
  /** Run once around each request, outside filters and error pages. */
  valves?: readonly Valve[];
  /** Default `['index.tsp', 'index.html', 'index.jsp']`. */
  welcomeFiles?: readonly string[];
  /** Chosen by the error's nearest class, then by status, then the one with neither. */
  errorPages?: readonly ErrorPageDefinition[];
  staticFiles?: StaticFileOptions;
  /** How `asset()` bundles scripts and style sheets. */
  assets?: {
    /** esbuild's plugins, for the scripts and style sheets that `asset()` bundles. */
    plugins?: readonly Plugin[];
  };
  /** Who is signed in, and who may ask for what. */
  security?: SecurityOptions;
  /** `false` turns sessions off. */
  session?: SessionOptions | false;
  /** Escaping, encodings, and the default locale, time zone and bundle. */
  pages?: PageOptions;
  /** Sizes and counts past which a request is refused. */
  limits?: Partial<Limits>;
  /** Read by the command line, and by `createServer` when it serves this application alone. */
  server?: ServerOptions;
  /** Read by `tspages dev` only. */
  dev?: {
    /** Further host names that `tspages dev` answers to. */
    allowedHosts?: readonly string[];
    /** Watches files by polling: `true`, or the interval in milliseconds. Default `false`. */
    poll?: boolean | number;
  };
}

/**
 * Gives the default export of `tspages.config.ts` its type.
 *
 * @example
 * export default defineApp({
 *   servlets: [{ name: 'hello', servlet: new HelloServlet(), urlPatterns: ['/hello'] }],
 * });
 */
export function defineApp(config: AppConfig): AppConfig {
  return config;
}
