// Finds the servlets, filters and listeners of an application: in its descriptors, in annotations, and in Java configuration.
import { parametersOf, type Descriptor } from './descriptors.ts';
import type { JavaProject } from './java-project.ts';
import { all, text, texts } from './xml.ts';

export interface Component {
  readonly name: string;
  readonly className: string;
  /** Where it is declared. */
  readonly file: string;
  readonly urlPatterns: readonly string[];
  readonly initParams: Record<string, string>;
  readonly jspFile?: string | undefined;
  /** A filter has one component for each of its mappings. */
  readonly servletNames?: readonly string[];
  readonly dispatcherTypes?: readonly string[];
}

/** Java configuration that guards requests. Its paths cannot be read, so it stands for all. */
const GUARD =
  /@Enable\w*Security\b|\b(SecurityFilterChain|WebSecurityConfigurerAdapter|AbstractSecurityWebApplicationInitializer|ShiroFilterFactoryBean|FilterRegistrationBean|addFilter)\b/;
const FILTER_CLASS = /\b(implements\b[^{]*\bFilter|extends\s+(OncePerRequestFilter|GenericFilterBean|HttpFilter))\b/;
const HARMLESS = /Encoding|HiddenHttpMethod|InView|RequestContext|Gzip|GZIP|Compress|Etag|Multipart|FormContent/;

/** Whether the container, or a setting, does this filter's work. Only the well-known packages count. */
export const isHarmlessFilter = (className: string): boolean =>
  /^(org\.(springframework|apache|eclipse)|net\.sf\.ehcache)\./.test(className) && HARMLESS.test(className);

const stringsIn = (code = '') => Array.from(code.matchAll(/"((?:[^"\\]|\\.)*)"/g), (match) => match[1]!);

function annotated(annotation: string, [file, code]: [string, string]): Component[] {
  const found = new RegExp(
    String.raw`@(?:[\w.]+\.)?${annotation}\b\s*(\((?:"[^"]*"|[^()"]|\((?:"[^"]*"|[^()"])*\))*\))?`,
  ).exec(code);
  if (found === null) return [];
  const given = found[1] ?? '';
  const member = (names: string) =>
    new RegExp(String.raw`(?:${names})\s*(\{[^}]*\}|[^,)]*)`).exec(
      given.replace(/@WebInitParam\s*\([^)]*\)/g, ''),
    )?.[1];
  const patterns = member(String.raw`^\((?!\s*\w+\s*=)|\b(?:value|urlPatterns)\s*=`) ?? '';
  const isComputed = /[\w+]/.test(patterns.replace(/"[^"]*"/g, ''));
  const parameters = Array.from(given.matchAll(/@WebInitParam\s*\([^)]*\)/g), ([each]) =>
    ['name', 'value'].map((key) => new RegExp(String.raw`${key}\s*=\s*"([^"]*)"`).exec(each)?.[1] ?? ''),
  );
  const className = classOf(file, code);
  return [
    {
      name: stringsIn(member(String.raw`\b(?:name|filterName)\s*=`))[0] ?? className,
      className,
      file,
      urlPatterns: isComputed ? (annotation === 'WebFilter' ? ['/*'] : []) : stringsIn(patterns),
      servletNames: stringsIn(member(String.raw`\bservletNames\s*=`)),
      dispatcherTypes: member(String.raw`\bdispatcherTypes\s*=`)?.match(/\b[A-Z]{5,}\b/g) ?? [],
      initParams: Object.fromEntries(parameters) as Record<string, string>,
    },
  ];
}

const classOf = (file: string, code: string) =>
  [/\bpackage\s+([\w.]+)/.exec(code)?.[1], /(\w+)\.\w+$/.exec(file)?.[1]].filter(Boolean).join('.');
const everywhere = (className: string, file: string): Component => ({
  name: className,
  className,
  file,
  urlPatterns: ['/*'],
  initParams: {},
});

/** Spring's filter for encodings, made in Java. */
function encodingFilterIn([file, code]: [string, string]): Component[] {
  if (!code.includes('new CharacterEncodingFilter(')) return [];
  const encoding = /(?:CharacterEncodingFilter|\.setEncoding)\(\s*"([\w-]+)"/.exec(code)?.[1] ?? 'UTF-8';
  const forceEncoding = String(
    /CharacterEncodingFilter\([^;]*,\s*true\s*\)|setForce(Response)?Encoding\(true/.test(code),
  );
  return [
    {
      ...everywhere('org.springframework.web.filter.CharacterEncodingFilter', file),
      initParams: { encoding, forceEncoding },
    },
  ];
}

/** The encoding that a filter gives to requests, and whether it also gives it to responses. */
export function filteredEncoding(filters: readonly Component[]): { encoding?: string | undefined; isForced: boolean } {
  const { initParams = {} } =
    filters.find(({ className }) => isHarmlessFilter(className) && className.includes('Encoding')) ?? {};
  return {
    encoding: initParams.encoding,
    isForced: [initParams.forceEncoding, initParams.forceResponseEncoding].includes('true'),
  };
}

export function findComponents(
  project: JavaProject,
  descriptors: readonly Descriptor[],
): Record<'servlets' | 'filters' | 'listeners', Component[]> {
  const sources = project.javaSources();
  const roots = descriptors.map(({ root }) => root);
  const declared = (kind: string) =>
    descriptors.flatMap(({ file, root }) =>
      all(root, kind).map((each): Component => {
        const className = text(each, `${kind}-class`) ?? '';
        return {
          name: text(each, `${kind}-name`) ?? className,
          className,
          file,
          urlPatterns: [],
          initParams: parametersOf(each, 'init-param'),
          jspFile: text(each, 'jsp-file'),
        };
      }),
    );
  const annotatedServlets = sources.flatMap((source) => annotated('WebServlet', source));
  const servlets = [
    ...new Map([...annotatedServlets, ...declared('servlet')].map((each) => [each.name, each])).values(),
  ].map((servlet) => {
    const mapped = texts(
      all(roots, 'servlet-mapping').filter((each) => text(each, 'servlet-name') === servlet.name),
      'url-pattern',
    );
    return mapped.length > 0 ? { ...servlet, urlPatterns: mapped } : servlet;
  });

  const annotatedFilters = sources.flatMap((source) => annotated('WebFilter', source));
  const mappedFilters = descriptors.flatMap(({ file, root }) =>
    all(root, 'filter-mapping').map((mapping) => {
      const name = text(mapping, 'filter-name') ?? '';
      const filter =
        [...declared('filter'), ...annotatedFilters].find((each) => each.name === name) ?? everywhere(name, file);
      return {
        ...filter,
        urlPatterns: texts(mapping, 'url-pattern'),
        servletNames: texts(mapping, 'servlet-name'),
        dispatcherTypes: texts(mapping, 'dispatcher'),
      };
    }),
  );
  const filters = [
    ...mappedFilters,
    ...annotatedFilters.filter(({ name }) => !mappedFilters.some((each) => each.name === name)),
  ];
  for (const [file, code] of sources) {
    const own =
      /getServletFilters\s*\(\)\s*\{([^]*?)return([^;]*)/
        .exec(code)
        ?.slice(1)
        .join()
        .match(/\w+Filter\w*/g) ?? [];
    const isGuard =
      GUARD.test(code) || /@ServletSecurity\b/.test(code) || (FILTER_CLASS.test(code) && /@Component\b/.test(code));
    if (isGuard || own.some((name) => !HARMLESS.test(name))) filters.push(everywhere(classOf(file, code), file));
  }
  filters.push(...sources.flatMap(encodingFilterIn));
  const starter = project
    .matching(/pom\.xml$|\.gradle(\.kts)?$/)
    .find((file) => /spring-boot-starter-security|shiro-spring-boot/.test(project.textOf(file)));
  if (starter && !sources.some(([, code]) => GUARD.test(code))) filters.push(everywhere('SpringBootSecurity', starter));
  return {
    servlets,
    filters,
    listeners: [...declared('listener'), ...sources.flatMap((source) => annotated('WebListener', source))],
  };
}
