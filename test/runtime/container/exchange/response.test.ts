import assert from 'node:assert/strict';
import { once } from 'node:events';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { test } from 'node:test';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { connect, routes, start, type Handler } from '../harness.ts';
import { eventually } from '../../../support/app.ts';

let handler: Handler;
const site = await start({ servlets: routes({ '/': (request, response) => handler(request, response) }) });
const answer = (next: Handler) => ((handler = next), site.get('/'));

test('text cannot split a header, and a redirect is percent-encoded', async () => {
  const { headers } = await answer((_, response) => {
    response.setHeader('X-Note', 'a\r\nSet-Cookie: x=1\u010d\u010a');
    response.setContentType('text/plain\r\nX-Other: 1');
    response.setHeader('Transfer-Encoding', 'chunked');
    response.sendRedirect('/café/世 x%20\\y\r\n?q=🐈', 303);
  });
  assert.equal(headers['x-note'], 'a  Set-Cookie: x=1%C4%8D%C4%8A');
  assert.equal(headers.location, '/caf%C3%A9/%E4%B8%96%20x%20%5Cy%0D%0A?q=%F0%9F%90%88');
  assert.deepEqual(
    [headers['set-cookie'], headers['x-other'], headers['transfer-encoding']],
    [undefined, undefined, undefined],
  );
});

test('what Java calls an illegal state or argument throws a coded error', async () => {
  const misuses: Record<string, Handler> = {
    TSP_BAD_HEADER_NAME: (_, response) => response.setHeader('a: b', 'c'),
    TSP_BAD_STATUS: (_, response) => response.setStatus(42),
    TSP_BAD_CONTENT_LENGTH: (_, response) => response.setHeader('Content-Length', 'many'),
    TSP_BAD_COOKIE: (_, response) => response.addCookie({ name: 'a', value: 'b', path: '/; Domain=other.test' }),
    TSP_WRITER_AND_STREAM: (_, response) => (response.getOutputStream(), response.getWriter()),
    TSP_UNKNOWN_CHARSET: (_, response) => (response.setCharacterEncoding('nonsense'), response.getWriter()),
    TSP_PROMISE_AS_TEXT: (_, response) => response.getWriter().print(Promise.resolve()),
    TSP_NOT_BYTES: (_, response) => response.getOutputStream().write({}),
    TSP_RESPONSE_COMMITTED: (_, response) => (response.sendError(404), response.reset()),
  };
  for (const [code, misuse] of Object.entries(misuses)) {
    assert.equal((await answer(misuse)).status, 500, code);
    assert.match(site.takeLog(), new RegExp(`\\[${code}\\]`));
  }
});

test('writes cookies, dates and the locale', async () => {
  const { headers } = await answer((_, response) => {
    response.addCookie({
      name: 'a',
      value: '',
      maxAge: 0,
      path: '/',
      domain: 'x.test',
      secure: true,
      httpOnly: true,
      sameSite: 'none',
    });
    response.addCookie({ name: 'b', value: 'x%20y' });
    response.setDateHeader('Expires', new Date(1000));
    response.setLocale('pt_BR');
  });
  assert.deepEqual(headers['set-cookie'], [
    'a=; Max-Age=0; Expires=Thu, 01 Jan 1970 00:00:00 GMT; Domain=x.test; Path=/; Secure; HttpOnly; SameSite=None',
    'b=x%20y',
  ]);
  assert.deepEqual([headers.expires, headers['content-language']], ['Thu, 01 Jan 1970 00:00:01 GMT', 'pt-BR']);
});

test('transcodes across flushes, under a name that browsers know', async () => {
  const inCharset = (charset: string, text: string) =>
    answer((_, response) => {
      response.setContentType(`text/plain;charset=${charset}`);
      response.setBufferSize(1);
      for (const char of text) response.getWriter().print(char);
    });
  const korean = await inCharset('EUC_KR', '한글🐈');
  assert.deepEqual([korean.headers['content-type'], korean.body], ['text/plain;charset=EUC-KR', '한글?']);
  assert.equal((await inCharset('UTF-16', 'éa')).bytes.toString('hex'), 'feff00e90061');
});

test('holds up to 1 MiB before it commits', async () => {
  const lengthAfter = async (size: number) => (await answer(() => 'x'.repeat(size))).headers['content-length'];
  assert.deepEqual([await lengthAfter(1024 * 1024), await lengthAfter(1024 * 1024 + 1)], ['1048576', undefined]);
});

test('the output stream takes bytes, a pipeline, and a pipe that nobody awaits', async () => {
  async function* slowly() {
    for (const piece of 'ab') yield await nextTurn(piece.repeat(2_000_000));
  }
  const piped = await answer(async (_, response) => {
    response.getOutputStream().write(0x3c);
    await pipeline(slowly, response.getOutputStream());
    Readable.from(slowly()).pipe(response.getOutputStream());
  });
  assert.equal(piped.body, `<${('a'.repeat(2_000_000) + 'b'.repeat(2_000_000)).repeat(2)}`);
});

test('the failure of a piped source is the failure of the request', async () => {
  const broken = () => new Readable({ read: () => void 0 }).destroy(new Error('no such file'));
  assert.equal((await answer((_, response) => void broken().pipe(response.getOutputStream()))).status, 500);
  assert.equal((await answer((_, response) => pipeline(broken(), response.getOutputStream()))).status, 500);
});

test('a writer that awaits its flushes is held back by a client that does not read', async () => {
  let written = 0;
  let isWaiting = false;
  handler = async (_, response) => {
    for (; written < 400; written++) {
      response.getWriter().print('x'.repeat(100_000));
      isWaiting = true;
      await response.flushBuffer();
      isWaiting = false;
    }
  };
  const { socket, closed } = await connect(site.port);
  socket.pause().write('GET / HTTP/1.0\r\n\r\n');
  await eventually(() => isWaiting);
  await sleep(50);
  assert.ok(written < 400);
  socket.resume();
  assert.equal((await closed).split('\r\n\r\n')[1]!.length, 40_000_000);
});

test('no byte of one response reaches another, however slowly they are read', async () => {
  handler = (request) => request.getParameter('char')!.repeat(900_000);
  const slow = await connect(site.port);
  slow.socket.pause().write('GET /?char=s HTTP/1.1\r\nHost: x\r\n\r\n'.repeat(9) + 'GET /?char=s HTTP/1.0\r\n\r\n');
  for (const char of 'abcdef') assert.equal(await site.text(`/?char=${char}`), char.repeat(900_000));
  slow.socket.resume();
  const bodies = (await slow.closed).split(/HTTP\/1.1 200.*?\r\n\r\n/s).slice(1);
  assert.deepEqual(
    bodies.map((body) => /^s{900000}$/.test(body)),
    Array(10).fill(true),
  );
});

test('an event stream sends as it goes, and ends when the client leaves or the server stops', async () => {
  let open = 0;
  const { port, server, takeLog } = await start({
    server: { compression: true },
    session: { serializeRequests: true },
    servlets: routes({
      async '/'(request, response) {
        open++;
        response.setContentType('text/event-stream');
        response.getWriter().print('data: 1\n\n');
        await response.flushBuffer();
        await sleep(60_000, null, { signal: request.getAbortSignal() }).finally(() => open--);
      },
    }),
  });
  const [leaving, staying] = await Promise.all([connect(port), connect(port)]);
  for (const { socket, received } of [leaving, staying]) {
    socket.write('GET / HTTP/1.1\r\nHost: x\r\nAccept-Encoding: gzip\r\n\r\n');
    await eventually(() => received().includes('data: 1'));
  }
  await once(leaving.socket.destroy(), 'close');
  await eventually(() => open === 1);
  await server.close();
  assert.match(await staying.closed, /data: 1\n\n\r\n0\r\n\r\n$/);
  assert.deepEqual([open, takeLog()], [0, '']);
});

test('an endless body does not starve the process when it is asked for with HEAD', async () => {
  let isWriting = true;
  handler = async (_, response) => {
    try {
      for (;;) await (response.getWriter().print('x'), response.flushBuffer());
    } finally {
      isWriting = false;
    }
  };
  assert.equal(await site.status('/', { method: 'HEAD', headers: { connection: 'keep-alive' } }), 200);
  await eventually(() => !isWriting);
});
