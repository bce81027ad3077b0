import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { CsrfFilter, HttpServlet, type CsrfOptions, type CsrfToken } from 'tspages';
import type { HttpServletRequest, HttpServletResponse } from 'tspages';
import { startSite, type Jar, type Site } from '../session/support/site.ts';
import { send, type SendOptions } from '../../support/http.ts';

class EchoServlet extends HttpServlet {
  override async service(request: HttpServletRequest, response: HttpServletResponse) {
    const upload = request.getContentType()?.startsWith('multipart/') ? await request.getPart('file') : null;
    response.getWriter().print(`done ${(await upload?.text()) ?? request.getParameter('name')}`);
  }
}

let site: Site;

before(async () => {
  const exclude = ['/hooks/*', '/ping', '*.rpc', (request: HttpServletRequest) => request.getHeader('x-key') === 'k'];
  site = await startSite(
    {
      servlets: [{ name: 'echo', servlet: new EchoServlet(), urlPatterns: ['/'] }],
      filters: [{ name: 'csrf', filter: new CsrfFilter({ exclude }), urlPatterns: ['/*'] }],
    },
    {
      'webapp/form.tsp': '${_csrf.parameterName} ${_csrf.headerName} ${_csrf.token}',
      'webapp/plain.tsp': '${not empty _csrf} ${_csrf.headerName}',
    },
  );
});

after(() => site.close());

async function openForm(jar: Jar = new Map()) {
  const { body } = await send(site.port, '/form.tsp', { jar });
  assert.match(body, /^_csrf X-CSRF-TOKEN \S+$/);
  return { jar, token: body.split(' ')[2]! };
}

const post = (target: string, options: SendOptions) => send(site.port, target, { method: 'POST', ...options });

const postForm = (jar: Jar, token: string) =>
  post('/x', {
    jar,
    headers: { 'content-type': 'application/x-www-form-urlencoded' },
    body: `name=Ann&_csrf=${token}`,
  });

test('a page that does not read the token creates no session', async () => {
  const { body, headers } = await send(site.port, '/plain.tsp');
  assert.equal(body, 'true X-CSRF-TOKEN');
  assert.equal(headers['set-cookie'], undefined);
});

test('tokens differ from page to page, and each is accepted', async () => {
  const { jar, token } = await openForm();
  const second = await openForm(jar);
  assert.notEqual(second.token, token);
  for (const each of [token, second.token]) assert.equal((await postForm(jar, each)).body, 'done Ann');
});

test("a token that is missing, altered or another session's is refused", async () => {
  const { jar, token } = await openForm();
  const altered = (token[0] === 'A' ? 'B' : 'A') + token.slice(1);
  for (const bad of ['', 'x', altered, `${token}A`, 'é'.repeat(64), (await openForm()).token]) {
    assert.equal((await postForm(jar, bad)).status, 403);
  }
  const { status, headers } = await postForm(new Map(), token);
  assert.equal(status, 403);
  assert.equal(headers['set-cookie'], undefined);
});

test('every method that changes something takes the token in the header', async () => {
  const { jar, token } = await openForm();
  for (const method of ['POST', 'PUT', 'PATCH', 'DELETE']) {
    assert.equal((await send(site.port, '/x', { method, jar })).status, 403);
    assert.equal((await send(site.port, '/x', { method, jar, headers: { 'X-CSRF-TOKEN': token } })).status, 200);
  }
  for (const method of ['GET', 'HEAD', 'OPTIONS']) assert.equal((await send(site.port, '/x', { method })).status, 200);
});

test('a multipart form carries the token in a field, and the servlet still gets the file', async () => {
  const { jar, token } = await openForm();
  const upload = async (value: string) => {
    const form = new FormData();
    form.append('file', new Blob(['contents']), 'a.txt');
    form.append('_csrf', value);
    const encoded = new Response(form);
    const headers = { 'content-type': encoded.headers.get('content-type')! };
    return post('/x', { jar, headers, body: Buffer.from(await encoded.arrayBuffer()) });
  };
  assert.equal((await upload(token)).body, 'done contents');
  assert.equal((await upload('wrong')).status, 403);
});

test('a new session id retires the token, and the same request gets the new one', async () => {
  const { jar, token } = await openForm();
  const { result } = await site.run(jar, (request) => {
    const csrf = request.getAttribute('_csrf') as CsrfToken;
    const before = csrf.token;
    request.changeSessionId();
    return { before, after: csrf.token };
  });
  for (const old of [token, result.before]) assert.equal((await postForm(jar, old)).status, 403);
  assert.equal((await postForm(jar, result.after)).status, 200);
});

test('excludes match the normalized path', async () => {
  for (const target of ['/hooks', '/hooks/a/b', '/ping', '/a/b.rpc'])
    assert.equal((await post(target, {})).status, 200);
  for (const target of ['/hooksy', '/ping/x', '/hooks/../x', '/x;.rpc', '/x?.rpc']) {
    assert.equal((await post(target, {})).status, 403, target);
  }
  assert.equal((await post('/x', { headers: { 'x-key': 'k' } })).status, 200);
});

test('a bad option is refused by name', () => {
  for (const options of [{ exclude: ['hooks'] }, { exclude: ['/a/*/b'] }, { exclude: '/a' }, { excludes: [] }]) {
    assert.throws(() => new CsrfFilter(options as CsrfOptions), { code: 'TSP_CSRF_SETTING', message: /exclude/ });
  }
});
