import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { HttpServletRequest } from '../../../runtime/servlet/servlet-request.ts';
import * as mvc from '../../../runtime/mvc/index.ts';
import { ModelAndView, route } from '../../../runtime/mvc/index.ts';
import { start } from './support.ts';

const choices = route('/', (request) => {
  const forPages = request.getAttribute('jakarta.servlet.jsp.jstl.fmt.locale.request') as Intl.Locale | null;
  return [mvc.localeOf(request).toString(), forPages?.toString() ?? null, mvc.themeNameOf(request)];
});

test('by default the header chooses the locale, and pages are left to negotiate', async () => {
  const { get } = await start({ routes: [choices] });
  assert.deepEqual((await get('/', { headers: { 'accept-language': 'de-CH' } })).json(), ['de-CH', null, 'theme']);
});

for (const [kind, Locales, Themes] of [
  ['a cookie', mvc.CookieLocaleResolver, mvc.CookieThemeResolver],
  ['the session', mvc.SessionLocaleResolver, mvc.SessionThemeResolver],
] as const) {
  test(`${kind} keeps a visitor's locale and theme`, async () => {
    const { get } = await start({
      routes: [choices, route('/page', [], () => 'show')],
      localeResolver: new Locales({ supportedLocales: ['en', 'de', 'pt-BR'] }),
      themeResolver: new Themes({ defaultThemeName: 'light' }),
      interceptors: [new mvc.LocaleChangeInterceptor({ paramName: 'lang' }), mvc.ThemeChangeInterceptor],
    });
    const jar = new Map<string, string>();
    const visit = async (query: string) =>
      (await get(`/${query}`, { jar, headers: { 'accept-language': 'fr, pt;q=0.5' } })).json();
    assert.deepEqual([await visit(''), jar.size], [['pt-BR', 'pt-BR', 'light'], 0]);
    assert.deepEqual(await visit('?lang=de_AT&theme=dark'), ['de', 'de', 'dark']);
    assert.deepEqual(await visit('?lang=%0A;&theme=../x'), ['de', 'de', 'dark']);
    assert.deepEqual(await visit('?lang=ja'), ['de', 'de', 'dark']);
    assert.equal((await get('/page', { jar })).headers['content-language'], 'de');
    assert.deepEqual(await visit('?lang=&theme='), ['pt-BR', 'pt-BR', 'light']);
    assert.deepEqual((await get('/', { headers: { cookie: 'locale=!; theme=../x' } })).json(), ['en', 'en', 'light']);
  });
}

test("changeLocale takes Java's spelling of a locale, and refuses text that names none", async () => {
  const change = route('/', [mvc.servletRequest(), mvc.servletResponse()], (request, response) => {
    assert.throws(() => mvc.changeLocale(request, response, 'not a locale'), RangeError);
    mvc.changeLocale(request, response, request.getParameter('to'));
    return [mvc.localeOf(request).toString()];
  });
  const { get } = await start({ routes: [change], localeResolver: new mvc.CookieLocaleResolver() });
  assert.deepEqual((await get('/?to=de_AT')).json(), ['de-AT']);
  assert.deepEqual((await get('/?to=de-AT')).json(), ['de-AT']);
  assert.deepEqual((await get('/?to=zh_Hant_TW')).json(), ['zh-Hant-TW']);
});

test('every other strategy can be replaced, by an async one too', async () => {
  const events: string[] = [];
  let waiting: mvc.FlashMap | null = null;
  class Commands implements mvc.HandlerMapping {
    async getHandler(_request: HttpServletRequest, _response: unknown, path: string) {
      if (path === '/function') return { handler: () => ['called'] };
      return path.startsWith('/do/') ? { handler: path.slice(4) } : null;
    }
  }
  const { get, post } = await start({
    routes: [
      route('/do/route', () => ['route']),
      route('/upload', (request) => [request.getParameter('f')]),
      route('/flash', [mvc.redirectAttributes()], (flash) => (flash.addFlashAttribute('n', 1), 'redirect:/do/x?a=b')),
    ],
    handlerMappings: (defaults) => [...defaults, Commands],
    handlerAdapters: [
      {
        supports: (handler) => typeof handler === 'string',
        handle: async (_request, _response, command) =>
          command === 'fail' ? Promise.reject(new Error('failed')) : new ModelAndView(null, { command }),
      },
    ],
    viewNameTranslator: { getViewName: () => 'show' },
    exceptionResolvers: [
      { resolveException: async (_, __, handler) => new ModelAndView('show', { handler }, { status: 502 }) },
    ],
    multipartResolver: {
      isMultipart: (request) => request.getMethod() === 'POST',
      resolveMultipart: async (request) => (events.push('resolve'), request),
      cleanupMultipart: () => void events.push('clean up'),
    },
    flashMapManager: {
      retrieveAndUpdate: async () => null,
      saveOutputFlashMap: async (flash) => void (waiting = flash),
    },
  });
  assert.deepEqual([(await get('/do/route')).body, (await get('/function')).body], ['["route"]', '["called"]']);
  assert.deepEqual((await get('/do/it')).json().model, { command: 'it' });
  const failed = await get('/do/fail');
  assert.deepEqual([failed.status, failed.json().model], [502, { handler: 'fail' }]);
  assert.deepEqual([(await post('/upload', 'f=1')).body, events], ['["1"]', ['resolve', 'clean up']]);
  assert.equal((await get('/flash')).headers['set-cookie'], undefined);
  assert.deepEqual(waiting, { attributes: new Map([['n', 1]]), targetPath: '/do/x', targetParams: [['a', 'b']] });
});

test('flash attributes expire', async () => {
  const { get } = await start({
    flashMapManager: new mvc.SessionFlashMapManager({ timeoutSeconds: 0 }),
    routes: [
      route('/save', [mvc.redirectAttributes()], (flash) => (flash.addFlashAttribute('n', 1), 'redirect:shown')),
      route('/shown', [], () => 'show'),
    ],
  });
  const jar = new Map<string, string>();
  await get('/save', { jar });
  assert.deepEqual([jar.size, (await get('/shown', { jar })).json().model], [1, {}]);
});

test('an interceptor that answers stops the request even if it returns nothing, and a failing one spares the rest', async () => {
  const events: unknown[] = [];
  const { get, log } = await start({
    routes: [
      route('/{name}', function secret() {
        return (events.push('handler'), []);
      }),
    ],
    interceptors: [
      {
        afterCompletion: (request, _, handler) =>
          void events.push((handler as mvc.HandlerMethod).name, mvc.pathVariablesOf(request).get('name')),
      },
      { afterCompletion: () => Promise.reject(new Error('broken')) },
      { interceptor: { preHandle: (_, response) => response.sendRedirect('/sign-in') }, exclude: '/open' },
    ],
  });
  assert.deepEqual([(await get('/closed')).status, (await get('/open')).status], [302, 200]);
  assert.deepEqual(events, ['secret', 'closed', 'handler', 'secret', 'open']);
  assert.equal(log.length, 2);
});

test('under a prefix, mappings start below it; under an extension, they have it', async () => {
  const { get } = await start(
    { routes: [route('/', () => ['root']), route('/a', () => ['a']), route('/show.do', [], () => {})] },
    { urlPatterns: ['/api/*', '*.do'], files: { 'api/file.txt': 'file' } },
  );
  const bodies = await Promise.all(
    ['/api', '/api/', '/api/a', '/api/file.txt'].map(async (path) => (await get(path)).body),
  );
  assert.deepEqual(bodies, ['["root"]', '["root"]', '["a"]', 'file']);
  assert.equal((await get('/show.do')).json().page, '/WEB-INF/pages/show.page');
});

test('a handler can be an error page', async () => {
  const { get } = await start(
    { routes: [route('/oops', (request) => [request.getAttribute('jakarta.servlet.error.status_code')])] },
    { errorPages: [{ location: '/oops' }] },
  );
  const { status, body } = await get('/absent');
  assert.deepEqual([status, body], [404, '[404]']);
});

test('a synchronous request makes no promise', async () => {
  let outcome: unknown = 'not run';
  const { get } = await start(
    {
      routes: [route('/{id}', [mvc.pathVariable('id', mvc.int)], (id) => mvc.view('show', { id }))],
      interceptors: [{ preHandle: () => true, postHandle() {}, afterCompletion() {} }],
    },
    {
      filters: [
        {
          name: 'f',
          urlPatterns: ['/*'],
          filter: { doFilter: (q, r, chain) => (outcome = chain.doFilter(q, r)) as void },
        },
      ],
    },
  );
  // The first request starts the page's servlet.
  await get('/1');
  assert.deepEqual([(await get('/2')).json().model, outcome], [{ id: 2 }, undefined]);
});
