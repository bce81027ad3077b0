// A mistake in a guard stops the start, is reported, or guards anyway.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as mvc from '../../../runtime/mvc/index.ts';
import { RedirectView } from '../../../runtime/mvc/view/redirect-view.ts';
import { CsrfFilter } from '../../../runtime/security/csrf-filter.ts';
import { JsonView } from '../../../views/json-view.ts';
import { start } from './support.ts';

const { Controller, CrossOrigin, GetMapping, ModelAndView, RestController, route } = mvc;
const FRIEND = 'https://a.example';
const pass = { doFilter: (request, response, chain) => chain.doFilter(request, response) };
const paths = (...list: string[]) => list.map((path) => route(path, () => ({})));

@RestController()
class Api {
  @GetMapping('/one')
  @CrossOrigin(FRIEND)
  one() {
    return 1;
  }

  @GetMapping('/list')
  @CrossOrigin([FRIEND])
  list() {
    return 1;
  }
}

const app = await start(
  {
    controllers: [Api],
    routes: [
      route({ path: '/route', cors: FRIEND as never }, () => ({})),
      route(
        '/keys',
        () => new ModelAndView(new JsonView({ modelKeys: 'username' as never }), { username: 1, user: 2 }),
      ),
      route('/help', (request) => new ModelAndView(`forward:/WEB-INF/help/${request.getParameter('t')}.page`)),
      route('/dated', (request, response) =>
        mvc.checkNotModified(request, response, { lastModified: -1 }) ? undefined : {},
      ),
    ],
  },
  { filters: [{ name: 'csrf', filter: new CsrfFilter(), urlPatterns: ['/*'] }] },
);

test('origins that stand alone are the only ones allowed', async () => {
  for (const path of ['/one', '/list', '/route']) {
    const from = async (origin: string) => (await app.get(path, { headers: { origin } })).status;
    assert.deepEqual([await from(FRIEND), await from('https://b.example')], [200, 403], path);
  }
});

test('an option that would leave a guard open is refused by name', () => {
  for (const [make, message] of [
    [() => CrossOrigin({ origin: FRIEND } as never), /origin does not exist. Did you mean origins/],
    [() => CrossOrigin({ value: FRIEND } as never), /value does not exist/],
    [() => CrossOrigin({ origins: FRIEND, method: 'GET' } as never), /Did you mean methods/],
    [() => CrossOrigin({ origins: undefined }), /origins must be text/],
    [() => CrossOrigin(undefined), /must be an object/],
    [() => new JsonView({ modelKey: 'user' } as never), /JsonView: modelKey does not exist/],
    [() => new JsonView(['user'] as never), /must be an object/],
    [() => Controller({ path: '/admin' } as never), /@Controller: argument must be text/],
  ] as const) {
    assert.throws(make, { code: 'TSP_BAD_OPTION', message });
  }
});

test('a harmless unknown option is only reported', (t) => {
  const { mock } = t.mock.method(process, 'emitWarning', () => {});
  const odd = { odd: true } as never;
  const makers = {
    '@CrossOrigin': () => CrossOrigin({ origins: FRIEND, odd: true } as never),
    JsonView: () => new JsonView(odd),
    RedirectView: () => new RedirectView('/', odd),
    ModelAndView: () => new ModelAndView('a', {}, odd),
    ResponseEntity: () => new mvc.ResponseEntity('', odd),
    ResponseStatusError: () => new mvc.ResponseStatusError(400, '', odd),
    sessionAttribute: () => mvc.sessionAttribute('a', odd),
    provide: () => mvc.provide(mvc.token('a'), () => 1, odd),
  };
  for (const [name, Type] of Object.entries(mvc)) {
    if (/(Resolver|Interceptor|Manager|Listener|Filter)$/.test(name)) makers[name] = () => new Type(odd);
  }
  for (const [name, make] of Object.entries(makers)) {
    mock.resetCalls();
    make();
    assert.match(String(mock.calls[0]?.arguments[0]), new RegExp(`^${name}: (odd does not exist|last argument)`));
  }
});

test('one model key alone is not searched as text', async () => {
  assert.deepEqual((await app.get('/keys')).json(), { username: 1 });
});

test('a filter pattern that could never match stops the start', async () => {
  for (const pattern of ['/issues/{id}/edit', '/issues/:id', '/a?b=1', '/a%20b/*', '//a/*', '/a, /b', '/a ', '/a/**']) {
    const filters = [{ name: 'guard', filter: pass, urlPatterns: [pattern] }];
    await assert.rejects(start({}, { filters }), ({ message }: Error) => message.includes(`'${pattern}'`));
  }
});

test('a filter pattern that guards less than it seems to is reported', async (t) => {
  const { mock } = t.mock.method(process, 'emitWarning', () => {});
  const filters = [{ name: 'guard', filter: pass, urlPatterns: ['/', '/shop/admin/*', '/WEB-INF/*', '/fine/*'] }];
  await start({}, { contextPath: '/shop', filters });
  assert.equal(mock.callCount(), 3);
  assert.match(mock.calls.map((call) => call.arguments[0]).join(), /home page alone.*'\/admin\/\*'\?.*dispatcherTypes/);
});

test('the routes that an interceptor seems meant for and misses are named', async () => {
  const routes = paths('/admin/users', '/admin/users/{id}', '/admin/help/faq', '/public/a/b');
  const logOf = async (include, exclude?) =>
    (await start({ routes, interceptors: [{ interceptor: { preHandle: () => true }, include, exclude }] })).log.join();
  assert.match(await logOf('/admin/*', '/admin/help/**'), /leaves out \/admin\/users\/\{id\}\. Write '\/admin\/\*\*'/);
  assert.match(await logOf('/shop/admin/**'), /matches no route/);
  assert.equal(await logOf('/admin/**'), '');
  assert.equal(await logOf(['/admin/*', '/admin/*/*']), '');
});

test('a misspelt preHandle stops the start', async () => {
  await assert.rejects(start({ interceptors: [{ prehandle: () => false, postHandle() {} } as never] }), /preHandle\?/);
});

test('a value in a forward cannot climb out of its folder', async () => {
  assert.equal((await app.get('/help?t=a')).json().page, '/WEB-INF/help/a.page');
  assert.equal((await app.get('/help?t=../pages/show')).status, 404);
});

test('a negative time of modification is an unknown one', async () => {
  const { status, headers } = await app.get('/dated', { headers: { 'if-modified-since': new Date().toUTCString() } });
  assert.deepEqual([status, headers['last-modified']], [200, undefined]);
});

test('no log line holds a session id from the URL', async () => {
  const lines: string[] = [];
  const note = (fields: object, message: string) => void lines.push(JSON.stringify(fields) + message);
  const logger = app.app.servletContext.getLogger();
  Object.assign(logger, { debug: note, info: note, warn: note, error: note });
  assert.equal((await app.post('/one;jsessionid=SECRET', '')).status, 403);
  assert.equal((await app.get('/nowhere;jsessionid=SECRET')).status, 404);
  assert.equal((await app.get('/help;jsessionid=SECRET?t=../a')).status, 404);
  assert.match(lines.join(), /CsrfFilter refused/);
  assert.doesNotMatch(lines.join(), /SECRET/);
});
