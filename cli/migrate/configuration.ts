// Writes tspages.config.ts, and a skeleton for each servlet and filter.
import { Code, freeName, literal, toCode } from './code.ts';
import { filteredEncoding, type findComponents, isHarmlessFilter, type Component } from './components.ts';
import { guarding, isUrlPattern, securityOf } from './constraints.ts';
import { parametersOf, type Descriptor } from './descriptors.ts';
import { AUTHENTICATE, controllerSkeleton, filterSkeleton, servletSkeleton } from './files/skeletons.ts';
import type { SpringSettings } from './spring.ts';
import type { Todo } from './todo.ts';
import { all, text, texts, type Element } from './xml.ts';

export interface Findings {
  readonly found: ReturnType<typeof findComponents>;
  readonly descriptors: readonly Descriptor[];
  readonly spring: SpringSettings;
  readonly pages: object;
  /** What most pages are sent in, and so what browsers send their forms in. */
  readonly responseEncoding: string;
}

const BUILT_IN_SERVLET = /^org\.(apache\.(catalina|jasper)|eclipse\.jetty)\..*(Default|Jsp)Servlet$/;
const DISPATCHER = 'org.springframework.web.servlet.DispatcherServlet';
const NEEDLESS_LISTENER = /^org\.springframework\./;

export function writeConfiguration(
  { found, descriptors, spring, pages, responseEncoding }: Findings,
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
    return { name: component.name, servlet: servletFor(component), urlPatterns, initParams };
  });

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
  for (const { className, file } of found.listeners)
    if (!NEEDLESS_LISTENER.test(className))
      todos.push({ what: `The listener ${className}: add one to "listeners"`, file });

  const security = securityOf(roots);
  const isSecured = security.constraints.length > 0 || todos.some(({ what }) => what.includes('src/authenticate.ts'));
  if (isSecured) {
    files.set('src/authenticate.ts', AUTHENTICATE);
    imports.add("import { authenticate } from './src/authenticate.ts';");
  }
  if (security.constraints.length > 0)
    todos.push({ what: 'Who is signed in: write src/authenticate.ts', file: webXml, isGuard: true });
  if (texts(roots, 'security-constraint/user-data-constraint/transport-guarantee').some((value) => value !== 'NONE')) {
    todos.push({ what: 'A transport guarantee: have your proxy redirect HTTP to HTTPS', file: webXml });
  }

  const config = {
    contextPath: spring.contextPath,
    displayName: text(roots, 'display-name'),
    initParams: parametersOf(roots, 'context-param'),
    welcomeFiles: texts(roots, 'welcome-file-list/welcome-file')
      .map((name) => name.replace(/^\//, ''))
      .filter(Boolean),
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
  const flag = (name: string) => (value(name) === 'true' ? true : undefined);
  const minutes = Number(value('session-timeout'));
  return {
    timeoutSeconds: Number.isFinite(minutes) ? minutes * 60 : undefined,
    cookie: {
      name: value('cookie-config/name'),
      domain: value('cookie-config/domain'),
      path: value('cookie-config/path'),
      secure: flag('cookie-config/secure'),
    },
    trackingModes: texts(roots, 'session-config/tracking-mode').filter((mode) => mode !== 'SSL'),
  };
}
