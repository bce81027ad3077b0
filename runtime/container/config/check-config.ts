import { findCharset } from '../../http/charset.ts';
import { DEFAULT_LIMITS } from '../../http/limits.ts';
import { decodeDispatchPath } from '../../http/uri.ts';
import type { PageOptions } from '../pages/page-loader.ts';
import { sessionSettings } from '../../session/settings.ts';
import type { SessionOptions } from '../../servlet/http-session.ts';
import type {
  AppConfig,
  ErrorPageDefinition,
  FilterDefinition,
  Listener,
  ServletDefinition,
  StaticFileOptions,
} from './app-config.ts';
import { security } from './check-security.ts';
import { badSetting, server, valves } from './check-server-options.ts';
import { checkOptions, type OptionPath, type Rule } from '../../support/options/check-options.ts';
import {
  anyObject,
  boolean,
  callable,
  checkUnique,
  expect,
  implementing,
  listOf,
  matching,
  oneOf,
  recordOf,
  shape,
  suggestion,
  switchOr,
  text,
  wholeNumber,
} from '../../support/options/rules.ts';
import { toLocale } from '../../support/locale.ts';
import { doubtAbout, guardPattern, servletPatterns } from './url-patterns.ts';
import { isInProtectedFolder } from '../static/private-files.ts';

const LISTENER_METHODS = [
  'contextInitialized',
  'contextDestroyed',
  'requestInitialized',
  'requestDestroyed',
  'sessionCreated',
  'sessionDestroyed',
  'sessionIdChanged',
  ...['context', 'request', 'session'].flatMap((scope) =>
    ['Added', 'Replaced', 'Removed'].map((change) => `${scope}Attribute${change}`),
  ),
];

const name = matching('a name', /\S/);
const initParams = recordOf(text);

/** Text that `Intl` takes. The usual values skip the test, which costs milliseconds at start-up. */
const knownToIntl = (expected: string, usual: string, use: (value: string) => unknown) =>
  expect(expected, (value) => {
    try {
      return value === usual || (typeof value === 'string' && Boolean(use(value)));
    } catch {
      return false;
    }
  });

const listener: Rule = (value, at) => {
  implementing()(value, at);
  const methods = value as Listener;
  if ('attributeAdded' in methods || 'attributeReplaced' in methods || 'attributeRemoved' in methods) {
    throw at.refuse(
      'must name the scope in its methods: sessionAttributeAdded, requestAttributeAdded or contextAttributeAdded',
    );
  }
  if (LISTENER_METHODS.some((method) => method in methods)) return;
  throw at.refuse(`has no listener method. ${suggestion(Object.keys(methods)[0] ?? '', LISTENER_METHODS)}`);
};

const appConfig = shape<AppConfig>({
  contextPath: matching(
    "'' for the root, or a path such as '/shop', with no slash at its end",
    /^(\/(?!\.\.?(\/|$))[^/\\?#%;\0-\x1f]+)*$/,
  ),
  displayName: text,
  initParams,
  servlets: listOf(
    shape<ServletDefinition>(
      {
        name,
        servlet: implementing('service'),
        urlPatterns: servletPatterns,
        initParams,
        loadOnStartup: expect('a whole number', Number.isInteger),
        valves,
      },
      { required: ['name', 'servlet'] },
    ),
  ),
  filters: listOf(
    shape<FilterDefinition>(
      {
        name,
        filter: implementing('doFilter'),
        urlPatterns: listOf(guardPattern),
        servletNames: listOf(name),
        dispatcherTypes: listOf(oneOf('REQUEST', 'FORWARD', 'INCLUDE', 'ERROR'), 1),
        initParams,
      },
      { required: ['name', 'filter'] },
    ),
  ),
  listeners: listOf(listener),
  valves,
  welcomeFiles: listOf(matching("a file's name, with no slash at its start or end", /^(?!\/|(.*\/)?\.\.?\/).*[^/]$/)),
  errorPages: listOf(
    shape<ErrorPageDefinition>(
      {
        status: wholeNumber(400, 599),
        error: callable,
        location: expect(
          'a path within the application that starts with /',
          (value) => typeof value === 'string' && value[0] === '/' && decodeDispatchPath(value.split('?')[0]!) !== null,
        ),
      },
      { required: ['location'] },
    ),
  ),
  staticFiles: shape<StaticFileOptions>({
    cacheControl: expect(
      'text, a function or null',
      (v) => v === null || typeof v === 'string' || typeof v === 'function',
    ),
    mimeTypes: recordOf(matching("a media type such as 'text/html'", /^[\w.+-]+\/[\w.+-]+/)),
    folders: recordOf(matching("a folder such as 'data/uploads'", /\S/)),
  }),
  assets: shape<NonNullable<AppConfig['assets']>>({ plugins: listOf(implementing('setup')) }),
  security,
  session: (value) => value === false || sessionSettings(value as SessionOptions),
  pages: shape<PageOptions>({
    escape: expect("true, false or 'report'", (value) => typeof value === 'boolean' || value === 'report'),
    preludes: listOf(
      matching("a path from the document root, such as '/WEB-INF/prelude.tspf'", /^\/(?!(.*\/)?\.\.\/)/),
    ),
    pageEncoding: expect("an encoding such as 'GBK'", (name) => typeof name === 'string' && findCharset(name) !== null),
    trimDirectiveWhitespaces: boolean,
    locale: knownToIntl("a language tag such as 'en-US'", 'en-US', toLocale),
    timeZone: knownToIntl(
      "a time zone such as 'Europe/Paris'",
      'UTC',
      (timeZone) => /^GMT[+-]\d/.test(timeZone) || new Intl.DateTimeFormat('en', { timeZone }),
    ),
    bundle: text,
    taglibs: recordOf(text),
    maxSourceBytes: wholeNumber(1),
    maxNesting: wholeNumber(1),
  }),
  limits: shape(Object.fromEntries(Object.keys(DEFAULT_LIMITS).map((limit) => [limit, wholeNumber(0)]))),
  server,
  dev: shape<NonNullable<AppConfig['dev']>>({ allowedHosts: listOf(text), poll: switchOr(wholeNumber(1)) }),
});

/** Throws one error that names the first setting that is unknown, of the wrong kind, or at odds with another. */
export function checkAppConfig(config: unknown): asserts config is AppConfig {
  checkOptions(config, anyObject, badSetting, 'that the configuration exports');
  checkOptions(config, appConfig, badSetting);
  checkOptions(config, consistent, badSetting);
}

const consistent: Rule = (config, at) => {
  const { contextPath = '', servlets = [], filters = [], errorPages = [] } = config as AppConfig;
  const servletAt = (index: number) => at.key('servlets').index(index);
  const filterAt = (index: number) => at.key('filters').index(index);
  const errorPageAt = (index: number) => at.key('errorPages').index(index);

  checkUnique(servlets.map((one, index) => [one.name, servletAt(index).key('name')]));
  checkUnique(filters.map((one, index) => [one.name, filterAt(index).key('name')]));
  checkUnique(
    servlets.flatMap(({ urlPatterns = [] }, index) =>
      urlPatterns.map((one) => [one, servletAt(index).key('urlPatterns')] as const),
    ),
  );
  // A servlet has one name and one set of parameters, so it cannot be listed twice.
  checkUnique(
    servlets.map(({ servlet }, index) => [
      'getServletConfig' in servlet ? servlet : {},
      servletAt(index).key('servlet'),
    ]),
  );
  checkUnique(errorPages.map((page, index) => [page.status ?? page.error ?? 'the default page', errorPageAt(index)]));
  const both = errorPages.findIndex((page) => page.status !== undefined && page.error !== undefined);
  if (both >= 0) throw errorPageAt(both).refuse('takes status or error, not both');

  for (const [index, { urlPatterns }] of ((config as AppConfig).security?.constraints ?? []).entries()) {
    const doubt = urlPatterns.flatMap((pattern) =>
      pattern === '/' ? [] : (doubtAbout(pattern, contextPath) ?? []),
    )[0];
    if (doubt !== undefined) at.key('security').key('constraints').index(index).key('urlPatterns').warn(doubt);
  }

  const servletNames = [...servlets.map((servlet) => servlet.name), 'default', 'jsp', '*'];
  for (const [index, filter] of filters.entries()) {
    checkFilterRuns(filter, filterAt(index), servletNames);
    warnOfPatterns(filter, filterAt(index).key('urlPatterns'), contextPath);
  }
};

/** A filter that silently never runs is a hole, if it was meant as a guard. */
function checkFilterRuns(
  { urlPatterns = [], servletNames = [] }: FilterDefinition,
  at: OptionPath,
  known: string[],
): void {
  if (urlPatterns.length + servletNames.length === 0) {
    throw at.refuse("would never run: give it servletNames or urlPatterns, such as ['/*']");
  }
  const unknown = servletNames.find((servlet) => !known.includes(servlet));
  if (unknown !== undefined) {
    throw at.key('servletNames').refuse(`names no servlet '${unknown}'. ${suggestion(unknown, known)}`);
  }
}

function warnOfPatterns(
  { urlPatterns = [], dispatcherTypes = [] }: FilterDefinition,
  at: OptionPath,
  contextPath: string,
): void {
  for (const pattern of urlPatterns) {
    const doubt = doubtAbout(pattern, contextPath);
    if (doubt !== undefined && !urlPatterns.includes('/*')) at.warn(doubt);
    if (isInProtectedFolder(pattern) && dispatcherTypes.every((type) => type === 'REQUEST')) {
      at.warn(`has '${pattern}', which only a forward or an include reaches. List those in dispatcherTypes`);
    }
  }
}
