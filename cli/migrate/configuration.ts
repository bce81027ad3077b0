// Writes tspages.config.ts, and a skeleton for each servlet and filter.
import { Code, freeName, literal, toCode } from './code.ts';
import { filteredEncoding, type findComponents, isHarmlessFilter, type Component } from './components.ts';
import { securityOf } from './constraints.ts';
import { mappingsOf, parametersOf, type Descriptor } from './descriptors.ts';
import { AUTHENTICATE, controllerSkeleton, filterSkeleton, servletSkeleton } from './files/skeletons.ts';
import type { SpringSettings } from './spring.ts';
import type { Todo } from './todo.ts';
import { guarding, isUrlPattern } from './url-patterns.ts';
import { all, text, texts, type Element } from './xml.ts';

export interface Findings {
  readonly found: ReturnType<typeof findComponents>;
  readonly descriptors: readonly Descriptor[];
  readonly spring: SpringSettings;
  readonly pages: object;
  /** What most pages are sent in, and so what browsers send their forms in. */
  readonly responseEncoding: string;
  /** Files that were run as pages under another extension. */
  readonly misnamed: readonly string[];
}

const BUILT_IN_SERVLET = /^org\.(apache\.(catalina|jasper)|eclipse\.jetty)\..*(Default|Jsp)Servlet$/;
const DISPATCHER = 'org.springframework.web.servlet.DispatcherServlet';
const NEEDLESS_LISTENER = /^org\.springframework\./;

export function writeConfiguration(
  { found, descriptors, spring, pages, responseEncoding, misnamed }: Findings,
  files: Map<string, string | Buffer>,
  todos: Todo[],
): void {
  const roots = descriptors.map(({ root }) => root);
  const webXml = descriptors[0]?.file ?? '';
  const imports = new Set<string>();
  const classes = new Map<string, string>();

  /** A class and a module that no other has. */
  function namesFor(kind: string, className: string): [name: string, module: string] {
    const simple = className
      .split('.')
      .at(-1)!
      .replace(/\W/g, '')
      .replace(/^[a-z]/, (letter) => letter.toUpperCase());
    const wanted = simple.replace(/^(?![A-Z])|^(?=(Http|Dispatcher)?(Servlet|Filter|Controller)$)/, 'Ported');
    const moduleOf = (name: string) => `src/${kind}s/${name.replace(/(?<=[a-z\d])[A-Z]/g, '-$&').toLowerCase()}.ts`;
    const name = freeName(wanted, (each) => files.has(moduleOf(each)) || [...classes.values()].includes(each));
    return [name, moduleOf(name)];
  }

  function skeleton(kind: 'servlet' | 'filter', { name: given, className, file }: Component): Code {
    const key = `${kind} ${given}`;
    if (!classes.has(key)) {
      const [name, module] = namesFor(kind, /DelegatingFilterProxy$|^$/.test(className) ? given : className);
      classes.set(key, name);
      files.set(module, (kind === 'servlet' ? servletSkeleton : filterSkeleton)(name, className));
      imports.add(`import { ${name} } from './${module}';`);
      todos.push({ what: `The ${kind} ${className}: write ${module}`, file, isGuard: kind === 'filter' });
    }
    return new Code(`new ${classes.get(key)}()`);
  }

  for (const file of spring.controllers) {
    const [name, module] = namesFor('controller', file.replace(/.*\/|\.\w+$/g, ''));
    files.set(module, controllerSkeleton(name, file));
    todos.push({ what: 'Controllers: each has an empty class in src/controllers/', file });
  }

  function servletFor(component: Component): Code {
    if (component.jspFile)
      return new Code(
        `{ service: (request, response) => request.getRequestDispatcher(${literal(component.jspFile.replace(/^\/?/, '/'))})!.forward(request, response) }`,
      );
    if (component.className !== DISPATCHER) return skeleton('servlet', component);
    imports.add("import { DispatcherServlet } from 'tspages/mvc';");
    if (spring.resolvers.length > 0) imports.add("import { InternalResourceViewResolver } from 'tspages/views';");
    const viewResolvers = [
      ...new Set(spring.resolvers.map((each) => `new InternalResourceViewResolver(${toCode(each)})`)),
    ].map((each) => new Code(each));
    const scan = spring.controllers.length > 0 ? ['src'] : [];
    return new Code(`new DispatcherServlet(${toCode({ scan, viewResolvers }, '      ')})`);
  }

  const own = found.servlets.filter(({ className }) => !BUILT_IN_SERVLET.test(className));
  if (
    (spring.controllers.length > 0 || spring.resolvers.length > 0) &&
    !own.some(({ className }) => className === DISPATCHER)
  ) {
    own.push({
      name: freeName('dispatcher', (name) => own.some((each) => each.name === name)),
      className: DISPATCHER,
      file: webXml,
      urlPatterns: ['/'],
      initParams: {},
    });
  }
  const mapped = new Set<string>();
  const servlets = own.map((component) => {
    const urlPatterns = component.urlPatterns.filter(
      (pattern) => isUrlPattern(pattern) && mapped.size < mapped.add(pattern).size,
    );
    if (urlPatterns.length < component.urlPatterns.length || urlPatterns.length === 0)
      todos.push({
        what: `The servlet ${component.name} lacks a mapping that could not be used`,
        file: component.file,
      });
    const initParams = component.className === DISPATCHER ? {} : component.initParams;
    const { name, loadOnStartup } = component;
    return { name, servlet: servletFor(component), urlPatterns, initParams, loadOnStartup };
  });
  if (
    own.some(
      ({ className, urlPatterns }) =>
        urlPatterns.includes('/*') || (className !== DISPATCHER && urlPatterns.includes('/')),
    )
  )
    for (const pattern of mappingsOf(roots, 'default'))
      todos.push({ what: `The static files at ${pattern} now go to the servlet that takes all paths`, file: webXml });

  const encoding =
    filteredEncoding(found.filters).encoding ?? text(roots, 'request-character-encoding') ?? responseEncoding;
  const setsEncoding = new Code(
    `{ doFilter: (request, response, chain) => (request.setCharacterEncoding(${literal(encoding)}), chain.doFilter(request, response)) }`,
  );
  const filters: { name: string; [setting: string]: unknown }[] = /^utf-?8$/i.test(encoding)
    ? []
    : [{ name: 'form encoding', filter: setsEncoding, urlPatterns: ['/*'] }];
  for (const component of found.filters) {
    const { className, initParams, servletNames = [], dispatcherTypes = [] } = component;
    if (isHarmlessFilter(className)) {
      if (!className.includes('HiddenHttpMethod') || filters.some(({ name }) => name === component.name)) continue;
      imports.add("import { HiddenHttpMethodFilter } from 'tspages/mvc';");
      filters.push({ name: component.name, filter: new Code('new HiddenHttpMethodFilter()'), urlPatterns: ['/*'] });
      continue;
    }
    const known = servletNames.filter((name) => servlets.some((servlet) => servlet.name === name));
    const isWider = known.length < servletNames.length || component.urlPatterns.length + known.length === 0;
    const types = dispatcherTypes.map((type) => type.toUpperCase()).filter((type) => type !== 'ASYNC');
    const name = freeName(component.name, (each) => filters.some((filter) => filter.name === each));
    const urlPatterns = isWider ? ['/*'] : component.urlPatterns.map(guarding);
    filters.push({
      name,
      filter: skeleton('filter', component),
      urlPatterns,
      servletNames: known,
      dispatcherTypes: types,
      initParams,
    });
  }
  if (misnamed.length > 0) filters.push(refusing(misnamed, todos));
  for (const { className, file } of found.listeners)
    if (!NEEDLESS_LISTENER.test(className))
      todos.push({ what: `The listener ${className}: add one to "listeners"`, file });

  const security = securityOf(descriptors, todos);
  const isSecured = security.constraints.length > 0 || todos.some(({ what }) => what.includes('src/authenticate.ts'));
  if (isSecured) {
    files.set('src/authenticate.ts', AUTHENTICATE);
    imports.add("import { authenticate } from './src/authenticate.ts';");
  }

  const config = {
    contextPath: spring.contextPath,
    displayName: text(roots, 'display-name'),
    initParams: parametersOf(roots, 'context-param'),
    welcomeFiles: welcomeFilesOf(roots, [...files.keys()]),
    errorPages: errorPagesOf(descriptors, todos),
    session: sessionOf(roots),
    staticFiles: {
      mimeTypes: Object.fromEntries(
        all(roots, 'mime-mapping').map((each) => [
          text(each, 'extension')?.toLowerCase() ?? '',
          text(each, 'mime-type'),
        ]),
      ),
    },
    server: {
      compression:
        found.filters.some(({ className }) => isHarmlessFilter(className) && /gzip|compress/i.test(className)) ||
        undefined,
    },
    pages,
    security: isSecured ? { authenticate: new Code('authenticate'), ...security } : undefined,
    filters,
    servlets,
  };
  const lines = [
    "import { defineApp } from 'tspages';",
    ...[...imports].sort((a, b) => Number(a.includes('./')) - Number(b.includes('./'))),
  ];
  files.set('tspages.config.ts', `${lines.join('\n')}\n\nexport default defineApp(${toCode(config)});\n`);
}

function refusing(misnamed: readonly string[], todos: Todo[]): { name: string; [setting: string]: unknown } {
  const what = 'Pages with another extension: rename each to .jsp, and take it out of the filter "misnamed pages"';
  todos.push(...misnamed.map((file) => ({ what, file, isGuard: true })));
  return {
    name: 'misnamed pages',
    filter: new Code("{ doFilter() { throw new Error('This file is a page. Rename it to .jsp.'); } }"),
    urlPatterns: [...new Set(misnamed.map(guarding))],
    dispatcherTypes: ['REQUEST', 'FORWARD', 'INCLUDE', 'ERROR'],
  };
}

/** Tomcat's default has index.htm too. */
function welcomeFilesOf(roots: readonly Element[], files: readonly string[]): string[] {
  const listed = texts(roots, 'welcome-file-list/welcome-file')
    .map((name) => name.replace(/^\//, ''))
    .filter(Boolean);
  const needsDefault = listed.length === 0 && files.some((file) => file.endsWith('/index.htm'));
  return needsDefault ? ['index.html', 'index.htm', 'index.jsp'] : listed;
}

function errorPagesOf(descriptors: readonly Descriptor[], todos: Todo[]): object[] {
  const pages = new Map<string, object>();
  for (const { file, root } of descriptors) {
    for (const page of all(root, 'error-page')) {
      const [status, type, location = ''] = ['error-code', 'exception-type', 'location'].map((name) =>
        text(page, name),
      );
      if (!location.startsWith('/') || (type && !/^java\.lang\.(Throwable|(Runtime)?Exception)$/.test(type))) {
        todos.push({ what: `The error page ${location} for ${type ?? status}: add it to "errorPages"`, file });
      } else
        pages.set(status ?? (type ? 'error' : ''), {
          status: status && Number(status),
          error: type && new Code('Error'),
          location,
        });
    }
  }
  return [...pages.values()];
}

function sessionOf(roots: readonly Element[]): object {
  const value = (name: string) => text(roots, `session-config/${name}`);
  const flag = (name: string) => (value(name)?.toLowerCase() === 'true' ? true : undefined);
  const minutes = Number(value('session-timeout') || NaN);
  const maxAge = Number(value('cookie-config/max-age'));
  return {
    timeoutSeconds: Number.isFinite(minutes) ? minutes * 60 : undefined,
    cookie: {
      name: value('cookie-config/name'),
      domain: value('cookie-config/domain'),
      path: value('cookie-config/path'),
      maxAge: maxAge > 0 ? maxAge : undefined,
      secure: flag('cookie-config/secure'),
    },
    trackingModes: texts(roots, 'session-config/tracking-mode').filter((mode) => mode !== 'SSL'),
  };
}
