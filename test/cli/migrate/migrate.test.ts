import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { after, describe, test } from 'node:test';
import iconv from 'iconv-lite';
import { createFolder, eventually, runCli, serve, writeFiles } from '../../support/app.ts';
import { posted } from '../../support/errors.ts';
import { send } from '../../support/http.ts';
import { component, constraint, migrated, tag } from './support.ts';

const WEB = 'web/src/main/webapp';

const shop = await migrated({
  'pom.xml': '<dependency><groupId>org.webjars</groupId>\n<artifactId>jquery</artifactId></dependency>',
  'web/pom.xml': '',
  'web/target/shop/WEB-INF/web.xml': '<web-app/>',
  'core/src/main/resources/i18n/shop.properties': 'hello=Hello',
  'core/src/main/resources/i18n/shop_de.properties': Buffer.from('hello=Grüß Gott', 'latin1'),
  'core/src/main/resources/errors.properties': 'hello=Wrong\nbad=Bad',
  'core/src/main/resources/jdbc.properties': 'password=hush',
  'core/src/main/java/shop/Audit.java':
    'package shop;\n// @WebFilter("/*")\n@WebFilter(filterName = "audit", urlPatterns = {"/audit/*"})\nclass Audit {}',
  'core/src/main/java/shop/Cart.java':
    'package shop;\nimport org.springframework.stereotype.Controller;\n@Controller\nclass Cart {}',
  [`${WEB}/WEB-INF/web.xml`]: tag(
    'web-app',
    tag('context-param', tag('param-name', 'motto'), tag('param-value', "it's `${x}` */\\")),
    component('filter', 'encoding', 'org.springframework.web.filter.CharacterEncodingFilter', '/*'),
    component('filter', 'login', 'shop.LoginFilter', '/members/*'),
    component('servlet', 'pdf', 'shop.PdfServlet', '*.pdf'),
    constraint('/staff/*', '', tag('role-name', 'staff')),
    constraint('/closed/*', '', ''),
    constraint('/wiki/*', tag('http-method', 'POST'), tag('role-name', 'staff')),
    tag('login-config', tag('auth-method', 'FORM'), tag('form-login-config', tag('form-login-page', '/login.jsp'))),
    tag('welcome-file-list', tag('welcome-file', 'home.jsp')),
    tag('error-page', tag('error-code', '404'), tag('location', '/WEB-INF/404.jsp')),
    tag('session-config', tag('session-timeout', '5')),
    tag(
      'jsp-config',
      tag('jsp-property-group', tag('url-pattern', '*.jsp'), tag('include-prelude', '/WEB-INF/top.jspf')),
      tag(
        'jsp-property-group',
        tag('url-pattern', '/plain/*'),
        tag('el-ignored', 'true'),
        tag('include-coda', '/WEB-INF/end.jspf'),
      ),
    ),
  ),
  [`${WEB}/WEB-INF/spring.xml`]: `<beans xmlns="http://www.springframework.org/schema/beans">
    <bean class="a.InternalResourceViewResolver" p:prefix="/WEB-INF/jsp/" p:suffix=".jsp"/>
    <bean class="a.MessageSource"><property name="basenames"><list><value>classpath:i18n/shop</value><value>errors</value></list></property></bean></beans>`,
  [`${WEB}/WEB-INF/shop.tld`]: tag(
    'taglib',
    tag('uri', 'urn:shop'),
    tag(
      'tag',
      tag('name', 'price'),
      tag('tag-class', 'shop.Price'),
      tag('attribute', tag('name', 'of'), tag('required', 'true')),
    ),
  ),
  [`${WEB}/WEB-INF/lib/a.jar`]: '',
  [`${WEB}/WEB-INF/top.jspf`]: `<%@ taglib prefix="shop" uri="urn:shop" %><%@ taglib prefix="spring" uri="http://www.springframework.org/tags" %><%@ taglib prefix="shiro" uri="http://shiro.apache.org/tags" %><%@ taglib prefix="sec" uri="http://www.springframework.org/security/tags" %>`,
  [`${WEB}/WEB-INF/end.jspf`]: 'end',
  [`${WEB}/WEB-INF/404.jsp`]: 'lost',
  [`${WEB}/WEB-INF/dao.jspf`]: '<%@ page import="shop.Dao" %>\n<% try { Dao.load(); } catch (Exception e) { } %>',
  [`${WEB}/home.jsp`]: Buffer.from(
    'ä ${initParam.motto} ${param.q} <fmt:message key="hello"/> <fmt:message key="bad"/> ${pageContext.session.maxInactiveInterval}',
    'latin1',
  ),
  [`${WEB}/chinese.jsp`]: iconv.encode('<%@ page contentType="text/html;charset=GBK" %><%= "乗" + 7 / 2 %>', 'gbk'),
  [`${WEB}/plain/a.jsp`]: '${1}',
  [`${WEB}/price.jsp`]: '<shop:price of="1"/><shop:if test="${shop:delete(1)}"/>',
  [`${WEB}/a.jsp`]: '<%@ include file="WEB-INF/dao.jspf" %>',
  [`${WEB}/b.jsp`]: '<%@ include file="WEB-INF/dao.jspf" %>',
  [`${WEB}/eval.jsp`]: 'fine<c:if test="${param.deep}">\n<spring:eval expression="a"/></c:if>',
  [`${WEB}/who.jsp`]: `<shiro:guest>guest</shiro:guest><shiro:principal/><shiro:hasPermission name="book:edit:7"> edits</shiro:hasPermission><sec:authorize access="hasRole('ROLE_staff') and !hasAnyRole('a', 'b')"> as <sec:authentication property="principal.username"/></sec:authorize>`,
  ...Object.fromEntries(
    ['members', 'audit', 'staff', 'closed', 'wiki'].map((folder) => [`${WEB}/${folder}/a.txt`, 'open']),
  ),
});
const built = await runCli(['build', shop.dir]);
assert.equal(built.status, 0, built.output);
const server = await serve('start', shop.dir);
after(() => server.stop());
const get = (target: string, options?) => send(server.port, target, options);

describe('a Maven project of two modules', () => {
  test('keeps its settings, encodings and bundles, and writes values as Tomcat does', async () => {
    const { body, headers } = await get('/?q=<b>', { headers: { 'accept-language': 'de' } });
    assert.equal(body, "ä it's `${x}` */\\ <b> Grüß Gott Bad 300");
    assert.match(headers['content-type']!, /iso-8859-1/i);
    assert.match((await get('/home.jsp', posted('application/x-www-form-urlencoded', 'q=%FC'))).body, / ü /);
    const bodies = await Promise.all(
      ['/chinese.jsp', '/plain/a.jsp', '/none'].map(async (target) => (await get(target)).body),
    );
    assert.deepEqual(bodies, ['乗3', '${1}end', 'lost']);
    assert.match(shop.read('tspages.config.ts'), /prefix: '\/WEB-INF\/jsp\/', suffix: '\.jsp'/);
    assert.match(shop.output, /unescaped, as on Tomcat/);
    for (const name of ['lib', 'web.xml', 'classes/jdbc.properties'])
      assert.ok(!fs.existsSync(path.join(shop.dir, 'webapp/WEB-INF', name)), name);
  });

  test('what was guarded stays shut', async () => {
    const statuses = await Promise.all(
      ['members', 'audit', 'staff', 'closed', 'wiki'].map(async (folder) => (await get(`/${folder}/a.txt`)).status),
    );
    assert.deepEqual(statuses, [500, 500, 302, 403, 200]);
    assert.equal((await get('/wiki/a.txt', { method: 'POST' })).status, 302);
  });

  test('what is not ported throws with its name when it is reached, even in a try block', async () => {
    for (const [target, name] of [
      ['/a.pdf', 'shop.PdfServlet'],
      ['/price.jsp', 'shop:price'],
      ['/a.jsp', 'shop.Dao'],
      ['/eval.jsp?deep=true', 'spring:eval'],
    ]) {
      assert.equal((await get(target!)).status, 500, target);
      await eventually(() => server.output().includes(name!), name, 5000);
    }
    assert.equal((await get('/eval.jsp')).body, 'fine');
    assert.match(shop.read('src/taglibs/shop.ts'), /Was shop\.Price[^]*\n {2}of: unknown;/);
  });

  test('MIGRATION.md lists guards first, and then what blocks most pages', () => {
    assert.match(
      shop.read('MIGRATION.md'),
      /## Guards[^]*shop\.LoginFilter[^]*## Pages\n\n.*\n\n- \[ \] Java that uses shop\.Dao \(2 pages\)\n {2}- `webapp\/WEB-INF\/dao\.jspf:2`[^]*eval\.jsp:2[^]*WebJar jquery/,
    );
  });

  test("Shiro's and Spring Security's tags answer from the principal, and the modules pass check", async (t) => {
    assert.equal((await get('/who.jsp')).body, 'guest');
    writeFiles(shop.dir, {
      'src/authenticate.ts':
        "export const authenticate = () => ({ name: 'ada', roles: ['staff'], permissions: ['book:*'] });",
    });
    const dev = await serve('dev', shop.dir);
    t.after(() => dev.stop());
    assert.equal((await send(dev.port, '/who.jsp')).body, 'ada edits as ada');
    const { status, output } = await runCli(['check', shop.dir]);
    assert.equal(status, 0, output);
  });

  test('a second run overwrites nothing', async () => {
    const { status, output } = await runCli(['migrate', shop.source, shop.dir]);
    assert.equal(status, 1);
    assert.match(output, /Nothing was written/);
  });
});

test("Spring Boot's properties and static files move, and its security shuts everything", async () => {
  const { read } = await migrated({
    'build.gradle': "implementation 'org.springframework.boot:spring-boot-starter-security'",
    'src/main/resources/application.yml':
      'spring:\n  mvc:\n    view:\n      prefix: /WEB-INF/views/\n      suffix: ".jsp"\n',
    'src/main/resources/static/a.css': 'a {}',
    'src/main/webapp/WEB-INF/views/a.jsp': 'a',
  });
  assert.equal(read('webapp/a.css'), 'a {}');
  assert.match(
    read('tspages.config.ts'),
    /new SpringBootSecurity\(\), urlPatterns: \['\/\*'\][^]*prefix: '\/WEB-INF\/views\/'/,
  );
});

test('a web.xml that cannot be read whole, and a folder with no pages, are refused (TSP_MIGRATE)', async () => {
  const entity = '<!DOCTYPE web-app [<!ENTITY rules SYSTEM "rules.xml">]><web-app>&rules;</web-app>';
  for (const [files, cause] of [
    [{ 'WEB-INF/web.xml': entity }, /web\.xml cannot be migrated: .*rules/],
    [
      { 'WEB-INF/web.xml': Buffer.from(tag('web-app', constraint('/büro/*', '', '')), 'latin1') },
      /url-pattern is not in the encoding/,
    ],
    [{ 'web/a.jsp': '', 'dev/web.xml': '', 'live/web.xml': '' }, /dev\/web\.xml and live\/web\.xml/],
    [{ 'a.txt': '' }, /no \.jsp file/],
  ] as const) {
    const dir = createFolder();
    const { status, output } = await runCli(['migrate', createFolder(files), dir]);
    assert.equal(status, 1);
    assert.match(output, cause);
    assert.deepEqual(fs.readdirSync(dir), []);
  }
});

for (const [name, encode] of Object.entries({
  'a byte order mark and CRLF': (text: string) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`),
  'UTF-16': (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16 and no mark': (text: string) =>
    Buffer.from(`<?xml version="1.0" encoding="UTF-16"?>${text}`, 'utf16le').swap16(),
  'GBK, declared with spaces': (text: string) =>
    iconv.encode(`<?xml version="1.0" encoding = 'GBK'?><!-- 乗 -->${text.replace('ä', '&#228;')}`, 'gbk'),
  'a comment in another encoding': (text: string) =>
    Buffer.concat([Buffer.from('<!-- ä -->', 'latin1'), Buffer.from(text)]),
  'a DOCTYPE, prefixes and CDATA': (text: string) =>
    Buffer.from(
      `<!DOCTYPE web-app [<!-- a --><!ELEMENT p ANY>]>${text.replace(/<\/?/g, '$&j:').replace('Käse', '<![CDATA[$&]]>')}`,
    ),
  'ISO-8859-1': (text: string) => Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${text}`, 'latin1'),
})) {
  test(`web.xml with ${name}`, async () => {
    const { read } = await migrated({
      'WEB-INF/web.xml': encode(tag('web-app', '\n', tag('display-name', '\nKäse\n'))),
    });
    assert.match(read('tspages.config.ts'), /displayName: 'Käse'/);
  });
}

test('an encoding that a filter forces is that of pages which declare none, and of their forms', async (t) => {
  const { dir } = await migrated({
    'src/main/java/Start.java': 'class Start { Object filter = new CharacterEncodingFilter("UTF-8", true); }',
    'src/main/webapp/a.jsp': Buffer.from('ä ${param.q}', 'latin1'),
  });
  const dev = await serve('dev', dir);
  t.after(() => dev.stop());
  assert.equal(
    (await send(dev.port, '/a.jsp', posted('application/x-www-form-urlencoded', 'q=%E2%82%AC'))).body,
    'ä €',
  );
});
