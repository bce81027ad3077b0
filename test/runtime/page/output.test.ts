// How a page's text reaches the response: buffers, errors, and filters that replace the writer.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { createServer, HttpServlet, HttpServletResponseWrapper } from 'tspages';
import type { Filter, HttpServletRequest, HttpServletResponse, PrintWriter } from 'tspages';
import { createApp } from '../../support/app.ts';
import { send } from '../../support/http.ts';

class Download extends HttpServlet {
  override doGet(_request: HttpServletRequest, response: HttpServletResponse) {
    response.setContentType('application/pdf');
    response.getOutputStream().write(Buffer.from([0xe9, 0xff]));
  }
}

class Greeting extends HttpServlet {
  override doGet(_request: HttpServletRequest, response: HttpServletResponse) {
    response.getWriter().print('servlet');
  }
}

class Collecting extends HttpServletResponseWrapper {
  text = '';

  override getWriter(): PrintWriter {
    const write = (value: unknown) => void (this.text += String(value));
    return { write, print: write, println: write, flush() {}, close() {} };
  }
}

/** With `?shout`, sends the page in capitals. */
const shouting: Filter = {
  async doFilter(request, response, chain) {
    if (request.getParameter('shout') === null) return chain.doFilter(request, response);
    const wrapper = new Collecting(response);
    await chain.doFilter(request, wrapper);
    response.getWriter().write(wrapper.text.toUpperCase());
  },
};

const LATIN_1 = '<%@ page contentType="text/html; charset=ISO-8859-1" %>';
const PAUSE = '<% await new Promise((resolve) => setImmediate(resolve)); %>';
const dir = createApp({
  'webapp/part.tsp': `${PAUSE}page\${param.n}`,
  'webapp/part.txt': 'file',
  'webapp/oops.tsp': 'oops',
  'webapp/WEB-INF/tags/box.tag': `[${PAUSE}<jsp:doBody/>]`,
  'webapp/includes.tsp':
    'a <jsp:include page="part.tsp"/> <jsp:include page="part.txt" flush="true"/> <c:import var="v" url="greeting"/>${v} <c:import var="v" url="part.txt"/>${v} z',
  'webapp/to-page.tsp': 'dropped<jsp:forward page="part.tsp"/>',
  'webapp/to-servlet.tsp': 'dropped<jsp:forward page="greeting"/>',
  'webapp/to-download.tsp': `${LATIN_1}dropped<jsp:forward page="download"/>`,
  'webapp/fails.tsp': '<%@ page errorPage="oops.tsp" %>dropped<c:set var="a">b<% throw new Error("no"); %></c:set>',
  'webapp/large.tsp': '<c:forEach begin="1" end="300000">é${"a"}€</c:forEach>',
  'webapp/small-buffer.tsp': '<%@ page buffer="1kb" %><c:forEach begin="1" end="2000">é${"a"}€</c:forEach>',
  'webapp/reset.tsp': 'dropped<% response.reset(); response.setContentType("text/plain; charset=US-ASCII"); %>é',
  'webapp/waits.tsp':
    '<%@ taglib prefix="t" tagdir="/WEB-INF/tags" %><c:set var="n" value="${param.n}"/>' +
    '<c:set var="held"><t:box>${n}<jsp:include page="part.tsp"/></t:box></c:set>' +
    `<a href="\${n}${PAUSE}">\${held}</a>`,
});
const quiet = () => {};
const server = await createServer({
  dir,
  host: '127.0.0.1',
  port: 0,
  logger: { debug: quiet, info: quiet, warn: quiet, error: quiet },
  config: {
    servlets: [
      { name: 'download', servlet: new Download(), urlPatterns: ['/download'] },
      { name: 'greeting', servlet: new Greeting(), urlPatterns: ['/greeting'] },
    ],
    filters: [{ name: 'shouting', filter: shouting, urlPatterns: ['/*'] }],
  },
});
after(() => server.close());
const { port } = (await server.listen())[0]!;

for (const [page, status, text] of [
  ['includes', 200, 'a page file servlet file z'],
  ['to-page', 200, 'page'],
  ['to-servlet', 200, 'servlet'],
  ['fails', 500, 'oops'],
  ['large', 200, 'éa€'.repeat(300_000)],
  ['small-buffer', 200, 'éa€'.repeat(2000)],
] as const) {
  test(`${page}.tsp gives a filter's writer what it would give the client`, async () => {
    const [plain, wrapped] = [await send(port, `/${page}.tsp`), await send(port, `/${page}.tsp?shout`)];
    assert.deepEqual([plain.status, plain.body], [status, text]);
    assert.deepEqual([wrapped.status, wrapped.body], [status, text.toUpperCase()]);
  });
}

test('a page can forward to a servlet that writes bytes', async () => {
  const { status, body } = await send(port, '/to-download.tsp');
  assert.deepEqual([status, body], [200, '\xe9\xff']);
});

test('after a reset, the text is in the charset that is set then', async () => {
  assert.equal((await send(port, '/reset.tsp')).body, '?');
});

test('requests that wait inside captures, tags and attributes keep apart', async () => {
  const numbers = Array.from({ length: 40 }, (_, n) => n);
  const answers = await Promise.all(numbers.map((n) => send(port, `/waits.tsp?n=${n}`)));
  assert.deepEqual(
    answers.map(({ body }) => body),
    numbers.map((n) => `<a href="${n}">[${n}page${n}]</a>`),
  );
});
