// Finds the servlets, filters and listeners of an application: in its descriptors, in annotations, and in Java configuration.
import { annotationsIn, stringsOf } from './annotations.ts';
import { mappingsOf, parametersOf, type Descriptor } from './descriptors.ts';
import type { JavaProject } from './java-project.ts';
import { unseenGuards } from './unseen-guards.ts';
import { decodePattern, urlPatternsOf } from './url-patterns.ts';
import { all, text, texts } from './xml.ts';

export interface Component {
  readonly name: string;
  readonly className: string;
  /** Where it is declared. */
  readonly file: string;
  readonly urlPatterns: readonly string[];
  readonly initParams: Record<string, string>;
  readonly jspFile?: string | undefined;
  readonly loadOnStartup?: number | undefined;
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

function annotated(kind: string, [file, code]: [string, string]): Component[] {
  return annotationsIn(code, kind).map((annotation) => {
    const { target, members } = annotation;
    const className = classOf(file, code, target);
    const patterns = stringsOf(annotation, 'value', 'urlPatterns')?.map(decodePattern);
    const servletNames = stringsOf(annotation, 'servletNames');
    const parameters = annotationsIn(members.get('initParams') ?? '', 'WebInitParam').map((each) =>
      ['name', 'value'].map((key) => stringsOf(each, key)?.[0] ?? ''),
    );
    return {
      name: stringsOf(annotation, 'name', 'filterName')?.[0] ?? className,
      className,
      file,
      // A filter whose mapping is computed stands before everything.
      urlPatterns: kind === 'WebFilter' && !(patterns && servletNames) ? ['/*'] : (patterns ?? []),
      servletNames: servletNames ?? [],
      dispatcherTypes: members.get('dispatcherTypes')?.match(/\b[A-Z]{5,}\b/g) ?? [],
      initParams: Object.fromEntries(parameters) as Record<string, string>,
      loadOnStartup: startOrder(members.get('loadOnStartup')),
    };
  });
}

const startOrder = (given = '') => (/^\s*\d+\s*$/.test(given) ? Number(given) : undefined);
const classOf = (file: string, code: string, name = /(\w+)\.\w+$/.exec(file)?.[1]) =>
  [/\bpackage\s+([\w.]+)/.exec(code)?.[1], name].filter(Boolean).join('.');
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
          loadOnStartup: startOrder(text(each, 'load-on-startup')),
        };
      }),
    );
  const annotatedServlets = sources.flatMap((source) => annotated('WebServlet', source));
  const servlets = [
    ...new Map([...annotatedServlets, ...declared('servlet')].map((each) => [each.name, each])).values(),
  ].map((servlet) => {
    const mapped = mappingsOf(roots, servlet.name);
    const inAnnotation = annotatedServlets.find(({ name }) => name === servlet.name)?.urlPatterns ?? [];
    return { ...servlet, urlPatterns: mapped.length > 0 ? mapped : inAnnotation };
  });

  const annotatedFilters = sources.flatMap((source) => annotated('WebFilter', source));
  const mappedFilters = descriptors.flatMap(({ file, root }) =>
    all(root, 'filter-mapping').map((mapping) => {
      const name = text(mapping, 'filter-name') ?? '';
      const filter =
        [...declared('filter'), ...annotatedFilters].find((each) => each.name === name) ?? everywhere(name, file);
      return {
        ...filter,
        urlPatterns: urlPatternsOf(mapping),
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
  filters.push(...unseenGuards(project).map(({ className, file }) => everywhere(className, file)));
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
