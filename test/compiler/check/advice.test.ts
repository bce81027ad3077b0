import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createApp, eventually, install, runCli, serve, writeFiles } from '../../support/app.ts';
import { failureOf } from '../../support/pages.ts';

const config = (servlets = '', settings = '') => `import { defineApp } from 'tspages';
import { DispatcherServlet, route } from 'tspages/mvc';
const dispatcher = new DispatcherServlet({ scan: ['src'], routes: [route('GET /about', [], () => 'about')] });
export default defineApp({ ${settings} servlets: [{ name: 'mvc', servlet: dispatcher, urlPatterns: ['/'] }, ${servlets}] });`;

const FILES = {
  'tspages.config.ts': config("{ name: 'files', servlet: { service() {} }, urlPatterns: ['/files/*'] }"),
  'src/issues.ts': `import { Controller, GetMapping, PostMapping } from 'tspages/mvc';
    @Controller('/issues') export class Issues {
      @GetMapping() list() { return 'list'; }
      @GetMapping('/{id:[0-9]{1,9}}') show() { return 'redirect:/issues/' + 1; }
      @PostMapping('/{id}/close') close() { return \`redirect:/isues/\${1}\`; }
    }`,
  'webapp/site.css': '',
  'webapp/WEB-INF/part.tsp': '',
  'webapp/WEB-INF/i18n/messages.properties':
    "hello=Hello\nonly=Only\npair={0} and {1}\nopen=Open {0}\nits=It's\nquoted=It''s {0}",
  'webapp/WEB-INF/i18n/messages_fr.properties':
    "hello=Salut\npair={0} et {1}\nopen=Merci d'ouvrir {0}\nits=C'est\nquoted='{'{0}",
  'webapp/WEB-INF/i18n/messages_fr_CA.properties': 'hello=Allô',
  'webapp/WEB-INF/i18n/messages_en.properties': 'hello=Hi',
};
const message = (key: string, count = 0) =>
  `<fmt:message key="${key}">${'<fmt:param value="a"/>'.repeat(count)}</fmt:message>`;

/** A mistake, what is said of it, and its near misses. */
const CASES: [string, RegExp, ...string[]][] = [
  [
    '<a href="/isues/${id}">',
    /TSP_DEAD_LINK[^]*Did you mean \/issues\/\{id/,
    '<a href="/issues/${id}?a#b">',
    '<a href="/issues/">',
    '<a href="/issues${rest}">',
    '<a href="${base}/isues">',
    '<a href="//cdn.example/a">',
    '<a href="isues">',
    '<!-- <a href="/isues"> -->',
    '<script>a = \'<a href="/isues">\'</script>',
  ],
  [
    '<link href="${pageContext.request.contextPath}/sites.css">',
    /TSP_DEAD_LINK/,
    '<link href="/site.css">',
    '<a href="/files/a/b">',
    '<a href="/about">',
    '<a href="/${any}">',
  ],
  [
    '<c:url value="/issues/${id}/clsoe"/>',
    /TSP_DEAD_LINK/,
    '<c:url value="/issues/${id}/close"/>',
    '<c:url value="/x" context="/other"/>',
    '<%-- tspages-ignore --%>\n<c:url value="/x"/>',
  ],
  [
    '<%-- tspages-ignore TSP_LINK_METHOD --%>\n<a href="/x">',
    /TSP_DEAD_LINK/,
    '<%-- tspages-ignore TSP_DEAD_LINK --%>\n<a href="/x">',
  ],
  [
    '<form action="/issues/1/close">',
    /TSP_LINK_METHOD.*GET[^]*Send POST/,
    '<form method="POST" action="/issues/1/close">',
    '<form method=post action="/issues/1/close">',
    '<form method="${m}" action="/about">',
  ],
  ['<b hx-post="/about">', /TSP_LINK_METHOD/, '<b hx-get="/about">', '<b hx-post="/files/a">'],
  [
    message('helo'),
    /TSP_NO_SUCH_MESSAGE[^]*Did you mean hello/,
    message('hello'),
    message('${key}'),
    `<fmt:bundle basename="messages" prefix="he">${message('llo')}</fmt:bundle>`,
  ],
  [message('only'), /TSP_UNTRANSLATED.*messages_fr\.properties/, message('its')],
  [message('pair', 1), /TSP_MESSAGE_ARGUMENTS/, message('pair', 2), '<fmt:message key="pair" var="later"/>'],
  [message('open', 1), /TSP_MESSAGE_APOSTROPHE.*messages_fr/, message('quoted', 1)],
  [
    '<jsp:include page="/WEB-INF/prat.tsp"/>',
    /TSP_NO_SUCH_PAGE[^]*mean \/WEB-INF\/part\.tsp/,
    '<jsp:include page="WEB-INF/part.tsp?a=1"/>',
    '<jsp:include page="/WEB-INF/${a}.tsp"/>',
    '<jsp:include page="/about"/>',
  ],
  ['<c:forEach items="tags"/>', /TSP_ITEMS_AS_TEXT/, '<c:forEach items="a,b"/>', '<c:forEach items="${tags}"/>'],
  [
    '<fmt:formatDate value="${d}" pattern="YYYY-MM-DD"/>',
    /TSP_DATE_PATTERN[^]*yyyy-MM-dd/,
    ...["YYYY-'W'ww", 'yyyy-DDD', "MM 'Day Y'"].map(
      (pattern) => `<fmt:formatDate value="\${d}" pattern="${pattern}"/>`,
    ),
  ],
];

const check = async (files) =>
  (await runCli(['check', install(createApp({ ...FILES, ...files }), '@types/node')])).output;
const output = await check(
  Object.fromEntries(
    CASES.flatMap(([wrong, , ...near], index) =>
      [wrong, ...near].map((page, at) => [`webapp/p${index}-${at}.tsp`, page]),
    ),
  ),
);
const saidOf = (name: string) =>
  output
    .split(/^(?=webapp\/|src\/|Checked)/m)
    .filter((block) => block.startsWith(name))
    .join('');

for (const [index, [wrong, expected, ...near]] of CASES.entries()) {
  test(wrong, () => {
    assert.match(saidOf(`webapp/p${index}-0.tsp`), expected);
    for (const [at, page] of near.entries()) assert.equal(saidOf(`webapp/p${index}-${at + 1}.tsp`), '', page);
  });
}

test("a controller's redirect is a link, and none of this is an error", () => {
  assert.match(saidOf('src/'), /^src\/issues\.ts:5:\d+: warning TSP_DEAD_LINK/);
  assert.equal(saidOf('src/').match(/TSP_DEAD_LINK/g)!.length, 1);
  assert.match(output, /no errors/);
});

for (const [name, changed] of Object.entries({
  'a computed servlet path': config("{ name: 'a', servlet: { service() {} }, urlPatterns: [String(process.env.A)] }"),
  'a servlet for everything': config("{ name: 'a', servlet: { service() {} }, urlPatterns: ['/*'] }"),
  'a servlet for an extension': config("{ name: 'a', servlet: { service() {} }, urlPatterns: ['*.pdf'] }"),
  'a computed route': config().replace("'GET /about'", 'String(process.env.A)'),
  'a link outside the context path': config('', "contextPath: '/shop',"),
})) {
  test(`says nothing with ${name}`, async () => {
    assert.match(
      await check({ 'tspages.config.ts': changed, 'webapp/a.tsp': '<a href="/x/a.pdf">', 'src/issues.ts': '' }),
      /no errors\.\n$/,
    );
  });
}

test('dev prints the same advice', async (t) => {
  const dir = createApp(FILES);
  const server = await serve('dev', dir);
  t.after(() => server.stop());
  writeFiles(dir, { 'webapp/a.tsp': message('helo') });
  await eventually(() => /a\.tsp:1:\d+: warning TSP_NO_SUCH_MESSAGE/.test(server.output()), 'the warning', 15_000);
});

test('a template literal in EL says what to write', async () => {
  assert.match((await failureOf('${`/books/${id}`}')).report(), /TSP_EL_TEMPLATE_LITERAL[^]*Join text with/);
});

test('listed controllers are known, unless one is not among the sources', async () => {
  const warnsWith = async (list: string) => {
    const imports = "import { Issues } from './src/issues.ts'; declare const Foreign: typeof Issues;";
    const text = imports + config().replace("scan: ['src']", `controllers: ${list}`);
    return /a\.tsp.*TSP_DEAD_LINK/.test(await check({ 'tspages.config.ts': text, 'webapp/a.tsp': '<a href="/x">' }));
  };
  for (const list of ['[Issues]', '[new Issues()]']) assert.ok(await warnsWith(list), list);
  for (const list of ['[Issues, Foreign]', '[...[Issues]]', 'Array.of(Issues)'])
    assert.ok(!(await warnsWith(list)), list);
});
