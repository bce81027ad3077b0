import assert from 'node:assert/strict';
import { Readable } from 'node:stream';
import { test } from 'node:test';
import { z } from 'zod';
import { raw } from '../../../runtime/support/markup.ts';
import * as mvc from '../../../runtime/mvc/index.ts';
import {
  int,
  pathVariable,
  requestParam,
  ResponseEntity,
  ResponseStatusError,
  route,
} from '../../../runtime/mvc/index.ts';
import { start } from './support.ts';

const GREETING = mvc.token<string>('GREETING');
const greeting: mvc.Argument<string> = { resolve: async (context) => context.applicationContext.get(GREETING) };
const modified = new Date('2024-05-01T10:00:00.500Z');
const findBook = async (id: string) => (id === '1' ? 'Emma' : Promise.reject(new ResponseStatusError(404, 'No book')));

class Wrapped extends Error {}

@mvc.Controller('/faults')
class Faults {
  @mvc.GetMapping('/object')
  object() {
    return { secret: 1 };
  }

  @mvc.GetMapping({ path: '/half', produces: 'text/csv' }, mvc.servletResponse())
  half(response: mvc.HandlerContext['response']) {
    response.setHeader('X-Kept', 'yes');
    response.setHeader('Cache-Control', 'max-age=3600');
    response.setHeader('Content-Disposition', 'attachment');
    response.getOutputStream().print('half a file');
    throw new Error('outer', { cause: new Wrapped('inner') });
  }

  @mvc.GetMapping('/committed', mvc.servletResponse())
  async committed(response: mvc.HandlerContext['response']) {
    response.getWriter().print('begun');
    await response.flushBuffer();
    throw new Wrapped('late');
  }

  @mvc.GetMapping('/handler/{kind}', pathVariable('kind'))
  fail(kind: string) {
    throw new RangeError(kind);
  }

  @mvc.ExceptionHandler(Wrapped)
  wrapped(error: Wrapped) {
    return new ResponseEntity({ handled: error.message }, { status: 409 });
  }

  @mvc.ExceptionHandler(RangeError)
  translate(error: RangeError) {
    throw error.message === 'status' ? new ResponseStatusError(422) : new Error('broken handler');
  }
}

const { get, post, log } = await start({
  controllers: [Faults],
  providers: [mvc.provide(GREETING, () => 'hello')],
  messageConverters: [
    {
      mediaTypes: ['text/x-lines'],
      read: async (request) => (await request.text()).split('\n'),
      canWrite: Array.isArray,
      write: (value, response) => response.getWriter().print((value as string[]).join('\n')),
    },
  ],
  returnValueHandlers: [
    { supportsReturnValue: (value) => value instanceof URL, handleReturnValue: (url) => `redirect:${String(url)}` },
  ],
  routes: [
    route('GET /ping', (_request, response) => response.getWriter().print('pong')),
    route('GET /own', [greeting, requestParam('n', int)], (text, n) => ({ text, n })),
    route('GET /books/{id}', [pathVariable('id', findBook)], (title) => ({ title })),
    route('GET /default', [requestParam('v', mvc.list(int), { default: [1] })], (values) => values.push(2)),
    route('POST /echo', [mvc.requestBody()], (body) => body),
    route('POST /pet', [mvc.requestBody(z.object({ age: z.number('a number') }))], (pet) => pet),
    route('POST /lenient', [mvc.requestBody(z.number()), mvc.bindingResult()], (n, result) => [n, result.hasErrors()]),
    route('POST /file', [mvc.requestPart('f', { required: false })], (part) => [
      part?.getSubmittedFileName() ?? 'none',
    ]),
    route('GET /article', () => ({ title: 'a', render: () => '<p>' })),
    route('GET /url', () => new URL('https://shop.test/')),
    route('GET /text', [], () => new ResponseEntity('<b>')),
    route('GET /markup', () => raw('<b>')),
    route('GET /bytes', () => Uint8Array.of(0, 255)),
    route('GET /buffer', () => Uint8Array.of(1).buffer),
    route('GET /blob', () => new Blob(['c'])),
    route('GET /stream', () => Readable.from(['a', 'b'])),
    route('GET /collections', () => ({ map: new Map([['a', new Set([1n])]]), empty: {} })),
    route(
      'GET /dated',
      () => new ResponseEntity('x', { headers: { 'Last-Modified': modified, 'Set-Cookie': ['a=1', 'b=2'] } }),
    ),
    route({ path: '/checked', method: ['GET', 'PUT'] }, (request, response) =>
      mvc.checkNotModified(request, response, { etag: 'v2' }) ? undefined : ['worked'],
    ),
    route({ path: '/tie', params: 'a' }, function first() {}),
    route({ path: '/tie', params: 'b' }, function second() {}),
    route({ path: '/shared', method: 'GET', cors: { origins: 'https://a.test', exposedHeaders: 'X-N' } }, () => []),
  ],
});
const accept = (type: string) => ({ headers: { accept: type } });
const asJson = { headers: { 'content-type': 'application/json' } };

test('a plain function handles a request, with or without arguments', async () => {
  assert.equal((await get('/ping')).body, 'pong');
  assert.deepEqual((await get('/own?n=2')).json(), { text: 'hello', n: 2 });
});

test('OPTIONS lists the methods', async () => {
  assert.equal((await get('/checked', { method: 'OPTIONS' })).headers.allow, 'GET, HEAD, PUT, OPTIONS');
});

test('a converter may look something up, and choose the status', async () => {
  assert.deepEqual((await get('/books/1')).json(), { title: 'Emma' });
  assert.equal((await get('/books/2')).status, 404);
});

test('a default list is fresh for each request', async () => {
  assert.deepEqual([(await get('/default')).body, (await get('/default')).body], ['2', '2']);
});

test('a bad argument is named: in problem+json to a JSON client, on the error page to a browser', async () => {
  const problem = await get('/own?n=x', accept('application/json'));
  assert.match(problem.headers['content-type']!, /^application\/problem\+json/);
  assert.deepEqual(problem.json(), {
    type: 'about:blank',
    title: 'Bad Request',
    status: 400,
    detail: 'The parameter "n" is not valid: expected a whole number',
    instance: '/own',
    code: 'TSP_BAD_ARGUMENT',
  });
  const page = await get('/own', accept('text/html,*/*;q=0.8'));
  assert.equal(page.status, 400);
  assert.match(page.headers['content-type']!, /^text\/html/);
  assert.match(page.body, /The parameter \S+n\S+ is missing/);
});

test('a refused body lists its fields, or goes to the binding result', async () => {
  const { errors } = (await post('/pet', '{"age":"old"}', asJson)).json();
  assert.deepEqual(errors, [{ field: 'age', code: 'invalid_type', message: 'a number' }]);
  assert.equal((await post('/lenient', '"x"', asJson)).body, '[null,true]');
});

test('a message converter reads and writes its type, and JSON stays the default', async () => {
  const lines = (type: string) => post('/echo', 'a\nb', { headers: { 'content-type': 'text/x-lines', accept: type } });
  assert.equal((await lines('*/*')).body, '["a","b"]');
  const chosen = await lines('application/json;q=0, */*');
  assert.deepEqual([chosen.body, chosen.headers.vary], ['a\nb', 'Accept']);
  assert.equal((await lines('image/png')).status, 406);
  const refused = await post('/echo', 'a=1');
  assert.deepEqual(
    [refused.status, refused.headers.accept],
    [415, 'application/json, application/*+json, text/x-lines'],
  );
});

test('an optional part is absent when the user chose no file', async () => {
  const upload = (name: string, content: string) =>
    post(
      '/file',
      `--b\r\nContent-Disposition: form-data; name="f"; filename="${name}"\r\n\r\n${content}\r\n--b--\r\n`,
      {
        headers: { 'content-type': 'multipart/form-data; boundary=b' },
      },
    );
  assert.deepEqual([(await upload('a.txt', 'x')).body, (await upload('', '')).body], ['["a.txt"]', '["none"]']);
});

test('a return-value handler adds a kind of result', async () => {
  assert.equal((await get('/url')).headers.location, 'https://shop.test/');
});

test('each kind of body has its type, and text is never HTML by request', async () => {
  const answers = await Promise.all(
    ['/text', '/markup', '/bytes', '/buffer', '/blob', '/stream'].map((path) => get(path, accept('text/html'))),
  );
  assert.deepEqual(
    answers.map(({ headers, bytes }) => [headers['content-type']?.split(';')[0], bytes.toString('latin1')]),
    [
      ['text/plain', '<b>'],
      ['text/html', '<b>'],
      ['application/octet-stream', '\0\xff'],
      ['application/octet-stream', '\x01'],
      ['application/octet-stream', 'c'],
      ['application/octet-stream', 'ab'],
    ],
  );
  assert.equal((await get('/collections')).body, '{"map":{"a":["1"]},"empty":{}}');
});

test('a client that is up to date gets 304, and a stale write 412', async () => {
  const status = async (path: string, name: string, value: string, method = 'GET') =>
    (await get(path, { method, headers: { [name]: value } })).status;
  assert.deepEqual((await get('/dated')).headers['set-cookie'], ['a=1', 'b=2']);
  assert.equal(await status('/dated', 'if-modified-since', modified.toUTCString()), 304);
  assert.equal(await status('/dated', 'if-modified-since', new Date(0).toUTCString()), 200);
  assert.equal((await get('/checked')).headers.etag, '"v2"');
  assert.equal(await status('/checked', 'if-none-match', '"v2"'), 304);
  assert.equal(await status('/checked', 'if-match', '"v1"', 'PUT'), 412);
  assert.equal(await status('/checked', 'if-match', '"v2"', 'PUT'), 200);
});

test('a condition that cannot be read never counts as met', async () => {
  const status = async (path, headers, method = 'GET') => (await get(path, { method, headers })).status;
  assert.equal(await status('/dated', { 'if-modified-since': 'junk 2999' }), 200);
  assert.equal(await status('/dated', { 'if-unmodified-since': 'junk 1999' }), 200);
  assert.equal(await status('/dated', { 'if-modified-since': modified.toUTCString(), 'if-none-match': 'junk' }), 200);
  assert.equal(await status('/checked', { 'if-match': 'v1' }, 'PUT'), 412);
});

test('a condition may list its tags on one line or on several', async () => {
  for (const tags of ['"a,b", W/"v2"', ['"v1"', '"v2"']]) {
    assert.equal((await get('/checked', { headers: { 'if-none-match': tags } })).status, 304);
  }
});

test('a route can be shared with another origin', async () => {
  const { headers } = await get('/shared', { headers: { origin: 'https://a.test' } });
  assert.deepEqual(
    [headers['access-control-allow-origin'], headers['access-control-expose-headers']],
    ['https://a.test', 'X-N'],
  );
  assert.match((await get('/shared')).headers.vary!, /Origin/);
});

test('mappings that tie for one request are both named in the log', async () => {
  assert.equal((await get('/tie?a&b')).status, 500);
  assert.match(log.join('\n'), /first and second are both mapped/);
});

test('an object from a controller without @ResponseBody is not sent', async () => {
  const { status, body } = await get('/faults/object');
  assert.deepEqual([status, body.includes('secret')], [500, false]);
  assert.match(log.join('\n'), /Faults\.object returned an object.*@ResponseBody/);
});

test('an exception handler is found by the cause, and starts with a clean body', async () => {
  const { status, headers, body } = await get('/faults/half');
  assert.equal(headers['cache-control'], undefined);
  assert.deepEqual(
    [status, body, headers['x-kept'], headers['content-disposition']],
    [409, '{"handled":"inner"}', 'yes', undefined],
  );
});

test('an error after the commit cuts the connection', () => assert.rejects(get('/faults/committed'), /aborted/));

test('an exception handler may throw a status; any other failure of it is logged', async () => {
  assert.equal((await get('/faults/handler/status')).status, 422);
  assert.equal((await get('/faults/handler/other')).status, 500);
  assert.ok(log.includes('The exception handler Faults.translate failed: broken handler'));
});

test('a body with a render method is not taken for a view', async () => {
  assert.equal((await get('/article')).body, '{"title":"a"}');
});

test('a body past a limit is refused, and the log names the setting', async () => {
  const { status, json } = await post('/echo', `"${'x'.repeat(3 << 20)}"`, asJson);
  assert.deepEqual([status, json().status], [413, 413]);
  assert.match(log.at(-1)!, /limits\.maxBodyBytes/);
});
