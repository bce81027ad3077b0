import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { after, test } from 'node:test';
import { serve } from '../../support/app.ts';
import { send } from '../../support/http.ts';
import { component, migrated, tag } from './support.ts';

const group = (patterns: string[], isElIgnored: boolean) =>
  tag('jsp-property-group', ...patterns.map((each) => tag('url-pattern', each)), tag('el-ignored', `${isElIgnored}`));
const mapping = (name: string, pattern: string) =>
  tag('servlet-mapping', tag('servlet-name', name), tag('url-pattern', pattern));

const { dir, read } = await migrated({
  'src/Cart.java': `@WebServlet(name = "cart", value = "/cart", loadOnStartup = 2,
    initParams = {@WebInitParam(name = "a", value = "(1)")}) class Cart {}
    @WebServlet(name = "feed", urlPatterns = {"/feed"}) class Feed {}
    @WebListener class Start {}`,
  'WebContent/WEB-INF/web.xml': tag(
    'web-app',
    tag('servlet', tag('servlet-name', 'feed'), tag('servlet-class', 'Feed'), tag('load-on-startup', '1')),
    tag('servlet', tag('servlet-name', 'hello'), tag('jsp-file', '/WEB-INF/hello.jsp')),
    mapping('hello', '/hello'),
    component('filter', 'method', 'org.springframework.web.filter.HiddenHttpMethodFilter', '/*'),
    tag('mime-mapping', tag('extension', 'ABC'), tag('mime-type', 'application/x-abc')),
    tag('error-page', tag('exception-type', 'java.lang.Throwable'), tag('location', '/WEB-INF/hello.jsp')),
    tag('error-page', tag('exception-type', 'shop.Gone'), tag('location', '/gone.jsp')),
    tag(
      'session-config',
      '<session-timeout/>',
      tag('cookie-config', tag('name', 'S'), tag('secure', 'TRUE'), tag('max-age', '60')),
    ),
    tag('resource-ref', tag('res-ref-name', 'jdbc/shop')),
    tag('login-config', tag('form-login-config', tag('form-login-page', '/login.jsp'))),
    tag('jsp-config', group(['*.jsp', '/other.jsp'], false), group(['/plain/*'], true)),
  ),
  'WebContent/META-INF/context.xml':
    '<Context><Resource password="hush"/><Valve className="org.apache.catalina.valves.AccessLogValve"/></Context>',
  'WebContent/WEB-INF/classes/jdbc.properties': 'password=hush',
  'WebContent/WEB-INF/classes/messages.properties': 'hello=Hello',
  'WebContent/WEB-INF/hello.jsp': '<fmt:message key="hello"/>',
  'WebContent/plain/a.jsp': '${1}',
  'WebContent/old/index.htm': 'old',
  'WebContent/a.abc': '',
  'WebContent/a.jspx': '<a/>',
});
const server = await serve('dev', dir);
after(() => server.stop());
const get = (target: string) => send(server.port, target);

test("a jsp-file, Tomcat's welcome files, media types and the best property group hold", async () => {
  const bodies = await Promise.all(['/hello', '/old/', '/plain/a.jsp'].map(async (each) => (await get(each)).body));
  assert.deepEqual(bodies, ['Hello', 'old', '${1}']);
  assert.equal((await get('/a.abc')).headers['content-type'], 'application/x-abc');
});

test('annotations and web.xml add up in the configuration', () => {
  const config = read('tspages.config.ts').replace(/\s+/g, ' ');
  for (const expected of [
    "new Cart(), urlPatterns: ['/cart'], initParams: { a: '(1)' }, loadOnStartup: 2",
    "new Feed(), urlPatterns: ['/feed'], loadOnStartup: 1",
    "session: { cookie: { name: 'S', maxAge: 60, secure: true } }",
    "errorPages: [{ error: Error, location: '/WEB-INF/hello.jsp' }]",
    'new HiddenHttpMethodFilter()',
  ])
    assert.ok(config.includes(expected), `${expected} in ${config}`);
});

test('files that hold passwords stay behind', () => {
  for (const name of ['META-INF/context.xml', 'WEB-INF/classes/jdbc.properties'])
    assert.ok(!fs.existsSync(path.join(dir, 'webapp', name)), name);
});

test('what has no counterpart is listed', () => {
  for (const item of [
    /listener Start/,
    /shop\.Gone/,
    /resource-ref/,
    /j\\_security\\_check/,
    /resources, realms/,
    /a\.jspx/,
  ])
    assert.match(read('MIGRATION.md'), item);
});

test('a descriptor of Servlet 2.3 leaves EL as text; hidden static files and unread jars are listed', async () => {
  const old = await migrated({
    'WEB-INF/web.xml':
      '<!DOCTYPE web-app PUBLIC "-//Sun Microsystems, Inc.//DTD Web Application 2.3//EN" "web-app_2_3.dtd">' +
      tag('web-app', component('servlet', 'front', 'shop.Front', '/'), mapping('default', '*.css')),
    'WEB-INF/lib/shop.jar': '',
    'a.jsp': '${1}',
  });
  assert.equal(old.read('webapp/a.jsp'), '<%@ page isELIgnored="true" %>${1}');
  assert.match(old.read('MIGRATION.md'), /static files at \\\*\.css[^]*Jars were not read/);
});
