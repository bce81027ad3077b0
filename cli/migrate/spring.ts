// What Spring's XML, its Java configuration and Boot's properties say about views and bundles.
import { parse } from 'dot-properties';
import type { JavaProject } from './java-project.ts';
import type { Todo } from './todo.ts';
import { all, descendants, readXml, type Element } from './xml.ts';

export interface SpringSettings {
  /** Their Java files. */
  readonly controllers: string[];
  readonly resolvers: { prefix: string; suffix: string }[];
  readonly basenames: string[];
  readonly contextPath: string | undefined;
}

function propertyOf(bean: Element, name: string): string[] {
  const property = all(bean, 'property').find(({ attributes }) => attributes.name === name);
  const value = bean.attributes[`p:${name}`] ?? property?.attributes.value;
  return value === undefined
    ? property
      ? descendants(property, 'value').map(({ text }) => text.trim())
      : []
    : [value];
}

/** The plain `key: value` lines of a YAML file, by their dotted paths. */
function parseYaml(text: string): Record<string, string> {
  const values: Record<string, string> = {};
  let parents: [indent: number, key: string][] = [];
  for (const [, indent = '', key = '', value = ''] of text.matchAll(/^( *)([\w.-]+):[ \t]*(.*?)(?: +#.*)?\r?$/gm)) {
    parents = [...parents.filter(([depth]) => depth < indent.length), [indent.length, key]];
    if (value) values[parents.map(([, name]) => name).join('.')] ??= value.replace(/^(["'])(.*)\1$/, '$2');
  }
  return values;
}

export function readSpring(project: JavaProject, todos: Todo[]): SpringSettings {
  const read = (file: string) =>
    file.endsWith('.properties') ? parse(project.textOf(file)) : parseYaml(project.textOf(file));
  const merged = (pattern: RegExp) =>
    Object.assign({}, ...project.matching(pattern).map(read)) as Record<string, string | undefined>;
  const boot = merged(/(^|\/)application\.(properties|ya?ml)$/);
  const placeholders = merged(/(^|\/)[^_/]*\.properties$/);
  const filled = (value = '') =>
    value.replace(
      /\$\{([^}:]+)(?::([^}]*))?\}/g,
      (whole, key: string, fallback?: string) => placeholders[key] ?? fallback ?? whole,
    );
  const resolvers: SpringSettings['resolvers'] = [];
  const addResolver = (prefix?: string, suffix?: string) => {
    const found = { prefix: filled(prefix), suffix: filled(suffix) };
    if (found.suffix.includes('jsp') || (found.suffix === '' && found.prefix !== '')) resolvers.push(found);
  };
  const basenames = [boot['spring.messages.basename'] ?? ''];
  addResolver(
    boot['spring.mvc.view.prefix'] ?? boot['spring.view.prefix'],
    boot['spring.mvc.view.suffix'] ?? boot['spring.view.suffix'],
  );

  for (const file of project
    .matching(/\.xml$/)
    .filter((each) => /springframework\.org\/(schema\/beans|dtd)/.test(project.textOf(each)))) {
    let root;
    try {
      root = readXml(project.pathOf(file));
    } catch {
      todos.push({ what: 'Spring XML that could not be read', file });
      continue;
    }
    for (const bean of descendants(root, 'bean')) {
      const className = bean.attributes.class ?? '';
      if (className.endsWith('ViewResolver')) addResolver(propertyOf(bean, 'prefix')[0], propertyOf(bean, 'suffix')[0]);
      if (className.endsWith('MessageSource'))
        basenames.push(...propertyOf(bean, 'basename'), ...propertyOf(bean, 'basenames'));
    }
    for (const { attributes } of descendants(root, 'jsp'))
      addResolver(attributes.prefix ?? '/WEB-INF/', attributes.suffix ?? '.jsp');
    if (descendants(root, 'interceptors').length > 0)
      todos.push({ what: "Spring's interceptors, which may guard controllers: port them first", file });
    if (descendants(root, 'view-controller').length > 0)
      todos.push({ what: 'View controllers: write a route() for each', file });
    for (const {
      attributes: { mapping = '', location = '' },
    } of descendants(root, 'resources')) {
      if (mapping.replace(/\*+$/, '') !== location && !location.includes('webjars'))
        todos.push({ what: `Static files at ${mapping} came from ${location}: use staticFiles.folders`, file });
    }
  }

  const controllers = [];
  for (const [file, code] of project.javaSources()) {
    const argumentOf = (method: string) => new RegExp(String.raw`\.${method}\(\s*"([^"]*)"`).exec(code)?.[1];
    const [, prefix, suffix] = /(?:\.jsp|InternalResourceViewResolver)\(\s*"([^"]*)"\s*,\s*"([^"]*)"/.exec(code) ?? [];
    if (code.includes('ViewResolver'))
      addResolver(prefix ?? argumentOf('setPrefix'), suffix ?? argumentOf('setSuffix'));
    basenames.push(/\.setBasenames?\(([^)]*)\)/.exec(code)?.[1]?.replaceAll('"', '') ?? '');
    if (/\baddInterceptor\(/.test(code))
      todos.push({ what: "Spring's interceptors, which may guard controllers: port them first", file });
    if (/^\s*@(Rest)?Controller\b/m.test(code) && code.includes('org.springframework')) controllers.push(file);
  }
  const names = basenames
    .flatMap((list) => filled(list).split(','))
    .map((name) => name.trim().replace(/^classpath\*?:/, ''))
    .filter(Boolean);
  const contextPath = (boot['server.servlet.context-path'] ?? boot['server.context-path'])?.replace(/\/$/, '');
  return { controllers, resolvers, basenames: [...new Set(names)], contextPath: contextPath || undefined };
}
