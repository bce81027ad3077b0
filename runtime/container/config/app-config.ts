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

export interface ServletDefinition {
  name: string;
  servlet: Servlet;
  /** `'/exact'`, `'/prefix/*'`, `'*.extension'`, `'/'` for all that is left, or `''` for the context's root. */
  urlPatterns?: readonly string[];
  initParams?: Readonly<Record<string, string>>;
  /** From 0 up: initializes the servlet at start-up, lowest first. Default at its first request. */
  loadOnStartup?: number;
  valves?: readonly Valve[];
}

export interface FilterDefinition {
  name: string;
  filter: Filter;
  urlPatterns?: readonly string[];
  /** `'*'` stands for every servlet. */
  servletNames?: readonly string[];
  /** Default `['REQUEST']`. */
  dispatcherTypes?: readonly DispatcherType[];
  initParams?: Readonly<Record<string, string>>;
}

/** With neither `status` nor `error`, the page takes every error that has no other. */
export interface ErrorPageDefinition {
  status?: number;
  /** Also takes its subclasses. */
  error?: abstract new (...args: never[]) => unknown;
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
  initParams?: Readonly<Record<string, string>>;
  servlets?: readonly ServletDefinition[];
  filters?: readonly FilterDefinition[];
  listeners?: readonly Listener[];
  valves?: readonly Valve[];
  /** Default `['index.tsp', 'index.html', 'index.jsp']`. */
  welcomeFiles?: readonly string[];
  errorPages?: readonly ErrorPageDefinition[];
  staticFiles?: StaticFileOptions;
  assets?: {
    /** esbuild's plugins, for the scripts and style sheets that `asset()` bundles. */
    plugins?: readonly Plugin[];
  };
  /** Who is signed in, and who may ask for what. */
  security?: SecurityOptions;
  /** `false` turns sessions off. */
  session?: SessionOptions | false;
  pages?: PageOptions;
  limits?: Partial<Limits>;
  /** Read by the command line, and by `createServer` when it serves this application alone. */
  server?: ServerOptions;
  dev?: {
    /** Further host names that `tspages dev` answers to. */
    allowedHosts?: readonly string[];
    /** Watches files by polling: `true`, or the interval in milliseconds. Default `false`. */
    poll?: boolean | number;
  };
}

/** Types an application's configuration. It is checked when the application is deployed. */
export function defineApp(config: AppConfig): AppConfig {
  return config;
}
