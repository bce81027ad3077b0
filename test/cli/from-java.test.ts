// The mistakes of someone who moves an application from Tomcat, and what they are told.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { after, test } from 'node:test';
import { createApp, createFolder, eventually, runCli, serve, writeFiles } from '../support/app.ts';
import { send } from '../support/http.ts';

const SPRING = '<%@ taglib prefix="spring" uri="http://www.springframework.org/tags" %>';
const config = (dispatcher: string, settings = '') => `import { DispatcherServlet } from 'tspages/mvc';
export default { ${settings} servlets: [{ name: 'd', urlPatterns: ['/'], servlet: new DispatcherServlet({ ${dispatcher} }) }] };`;

test("names Maven's document root, with and without a configuration", async () => {
  const dir = createFolder({ 'src/main/webapp/index.jsp': 'Hello' });
  assert.match((await runCli(['build', dir])).output, /warning: src\/main\/webapp\/ is not the document root/);
  writeFiles(dir, { 'tspages.config.ts': 'export default {};' });
  const { status, output } = await runCli(['check', dir]);
  assert.equal(status, 1);
  assert.match(output, /Move src\/main\/webapp\/ to that folder/);
});

test('warns of web.xml and stray bundles until they are dealt with', async () => {
  const dir = createApp({
    'webapp/index.jsp': `${SPRING}<%@ include file="WEB-INF/header.jsp" %>`,
    'webapp/WEB-INF/header.jsp': '<spring:message code="title"/>',
    'webapp/WEB-INF/web.xml': '<web-app><!-- <filter> --><servlet-mapping/><security-constraint></web-app>',
    'src/main/resources/messages.properties': '',
    'src/main/resources/jdbc.properties': '',
    'src/main/resources/shop/labels_de.properties': '',
  });
  for (const command of ['check', 'build']) {
    const { status, output } = await runCli([command, dir]);
    assert.equal(status, 0, output);
    assert.match(output, /web\.xml is not read.*\n {2}<security-constraint>: security.*open to all\n\n/);
    assert.match(output, /warning: messages\.properties in src\/main\/resources\/ will not be found/);
    assert.match(output, /labels_de\.properties in src\/main\/resources\/shop\//);
    assert.doesNotMatch(output, /TSP_FORGOTTEN_TAGLIB/);
  }

  fs.rmSync(path.join(dir, 'webapp/WEB-INF/web.xml'));
  fs.cpSync(path.join(dir, 'src/main/resources'), path.join(dir, 'webapp/WEB-INF/classes'), { recursive: true });
  assert.doesNotMatch((await runCli(['build', dir])).output, /warning/);

  writeFiles(dir, { 'webapp/index.jsp': '<%@ include file="WEB-INF/header.jsp" %>' });
  assert.match((await runCli(['build', dir])).output, /header\.jsp:1:1: warning TSP_FORGOTTEN_TAGLIB/);
});

const IMPORTS = "import { Component, Controller, GetMapping, RequestMapping, ResponseEntity } from 'tspages/mvc';\n";
const habits: [source: string, hint: string][] = [
  ["export { Autowired } from 'tspages/mvc';", 'inject(Owners)'],
  ["export { PathVariable } from 'tspages/mvc';", 'List the arguments in the mapping'],
  ["import { Cookie } from 'tspages'; new Cookie('a', 'b');", 'A cookie is a plain object'],
  ["import { HttpServletResponse } from 'tspages'; HttpServletResponse.SC_OK;", 'A status is a number'],
  ["import { HttpServlet } from 'tspages'; class A extends HttpServlet { protected doGet() {} }", 'Remove "protected"'],
  ['class A { show() throws Exception {} }', 'no throws clause'],
  ['@Controller class A {}', 'parentheses: @Controller()'],
  ["@RequestMapping('/a') class A {}", "@Controller('/prefix')"],
  ['@Component() class A { constructor(b: Date) {} }', 'A constructor gets no arguments'],
  ["class A { @GetMapping('/{id}') show(id: number) {} }", 'only the arguments that its mapping lists'],
  ["class A { @GetMapping({ value: '/' }) show() {} }", 'The key is path'],
  ['class A { show(@Component() id: number) {} }', 'Decorators cannot sit on parameters'],
  ["ResponseEntity.ok('a');", 'new ResponseEntity(body'],
];

test('check says what to write in place of a habit from Java', async () => {
  const dir = createApp({
    ...Object.fromEntries(habits.map(([source], index) => [`src/habit${index}.ts`, IMPORTS + source])),
    'webapp/page.jsp': '<% "a".equals("b"); Integer.parseInt("1"); %>',
  });
  const reports = (await runCli(['check', dir])).output.split('\n\n');
  const reportsOn = (file: string) => reports.filter((report) => report.startsWith(`${file}:`)).join('\n');
  for (const [index, [source, hint]] of habits.entries()) {
    const found = reportsOn(`src/habit${index}.ts`);
    assert.ok(found.includes(hint), `${source}\n${found}`);
  }
  assert.match(reportsOn('webapp/page.jsp'), /Compare with ===[^]*Number\(text\)/);
});

test('dev explains a module that is written as in Java, at its own line', async () => {
  const dir = createApp({ 'tspages.config.ts': "import './src/a.ts'; export default {};", 'src/a.ts': '' });
  const server = await serve('dev', dir);
  after(() => server.stop());
  const faults: [string, RegExp][] = [
    ["import { Service } from 'tspages/mvc';\n@Service() class A {}", /not export Service\. Use @Component\(\)/],
    ['class A {\n  show() throws Exception {}\n}', /a\.ts:2:10: .*no throws clause/],
    [`${IMPORTS}\n@Controller\nexport class A {}`, /^src\/a\.ts:[34]:\d+: .*needs parentheses[^]*\| @Controller/],
  ];
  for (const [source, message] of faults) {
    writeFiles(dir, { 'src/a.ts': source });
    assert.match((await send(server.port, '/')).body, message);
  }
});

test("Spring's short forms work, and what would be left undefined or unreached is named", async () => {
  const dir = createApp({
    'tspages.config.ts': `import { Shop } from './src/shop.ts';
      ${config('controllers: [Shop]', "errorPages: [{ location: '/WEB-INF/error.jsp' }],")}`,
    'src/shop.ts': `import { Controller, GetMapping, model, ModelAndView, ResponseEntity } from 'tspages/mvc';
      @Controller()
      export class Shop {
        constructor(owners) {}
        @GetMapping('/one') one() { return new ModelAndView('forward:/WEB-INF/pet.jsp', 'pet', { status: 'well' }); }
        @GetMapping('/gone') gone() { return new ResponseEntity('Gone', 410); }
        @GetMapping('/unnamed', model()) unnamed(model, id) { model.addAttribute({}); }
      }
      @Controller()
      export class Forgotten { @GetMapping('/two') two() {} }`,
    'webapp/WEB-INF/pet.jsp': "${pet.status} ${requestScope['javax.servlet.forward.request_uri']}",
    'webapp/WEB-INF/error.jsp': "${requestScope['javax.servlet.error.status_code']} ${pageContext.exception.code}",
  });
  const server = await serve('dev', dir);
  after(() => server.stop());
  assert.equal((await send(server.port, '/one')).body, 'well /one');
  assert.equal((await send(server.port, '/gone')).status, 410);
  assert.equal((await send(server.port, '/unnamed')).body, '500 TSP_UNNAMED_ATTRIBUTE');
  await eventually(() => server.output().includes('Forgotten in src/shop.ts gets no requests'));
  assert.match(server.output(), /The constructor of Shop gets no arguments/);
  assert.deepEqual(server.output().match(/Parameter \d of \S+/g), ['Parameter 2 of Shop.unnamed']);
  assert.doesNotMatch(server.output(), /Shop in src/);
});
