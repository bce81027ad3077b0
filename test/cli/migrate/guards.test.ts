// What Tomcat kept from a visitor stays shut, and MIGRATION.md says why.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test, type TestContext } from 'node:test';
import { createFolder, runCli, serve, writeFiles, type Files } from '../../support/app.ts';
import { send } from '../../support/http.ts';
import { component, constraint, migrated, tag } from './support.ts';

const role = (name: string) => tag('role-name', name);
const POST = tag('http-method', 'POST');
const webXml = (...content: string[]) => ({ 'WEB-INF/web.xml': tag('web-app', ...content) });

/** Each path gets a file, unless it has one. The header `role` signs in. */
async function expectStatuses(t: TestContext, files: Files, expected: Record<string, number>, headers = {}) {
  const targets = Object.keys(expected);
  const plain = targets.filter((each) => !each.endsWith('/')).map((each) => [decodeURI(each).slice(1), 'secret']);
  const { dir, read } = await migrated({ ...Object.fromEntries(plain), ...files });
  writeFiles(dir, {
    'src/authenticate.ts':
      "export const authenticate = (r) => (r.getHeader('role') ? { name: 'ada', roles: [r.getHeader('role')] } : null);",
  });
  const server = await serve('dev', dir);
  t.after(() => server.stop());
  const statuses = targets.map(async (each) => [each, (await send(server.port, each, { headers })).status]);
  assert.deepEqual(Object.fromEntries(await Promise.all(statuses)), expected);
  return read('MIGRATION.md');
}

test('an open constraint whose pattern is none opens nothing', async (t) => {
  const open = tag('security-constraint', tag('web-resource-collection', tag('url-pattern', '/login*')));
  const report = await expectStatuses(t, webXml(constraint('/*', '', role('user')), open), { '/a.txt': 401 });
  assert.match(report, /open constraint for \/login\\\* is left out/);
});

test('the role of a constraint whose pattern is none gains nothing', async (t) => {
  const files = webXml(constraint('/a/*', '', role('admin')), constraint('/a/user*', '', role('user')));
  const report = await expectStatuses(t, files, { '/a/b.txt': 403, '/b.txt': 200 }, { role: 'user' });
  assert.match(report, /## Guards[^]*\/a\/\\\* is shut/);
});

test("a prefix that lists only POST does not open GET past an extension's constraint", async (t) => {
  const files = webXml(constraint('/wiki/*', POST, role('user')), constraint('*.jsp', '', role('user')));
  assert.match(await expectStatuses(t, files, { '/wiki/a.jsp': 403 }), /## Guards[^]*GET of \/wiki/);
});

test('patterns are decoded or widened, * is the declared roles, and omitted methods are open', async (t) => {
  const files = webXml(
    constraint('/my%20docs/*', '', role('admin')),
    constraint('/any/*', '', role('*')),
    constraint('/read/*', tag('http-method-omission', 'GET') + tag('http-method-omission', 'HEAD'), ''),
    tag('security-role', role('user')),
    component('filter', 'a', 'shop.A', '/f/a/*, /f/b/*'),
  );
  const expected = { '/my%20docs/a.txt': 403, '/any/a.txt': 200, '/read/a.txt': 200, '/f/a/a.txt': 500 };
  await expectStatuses(t, files, expected, { role: 'user' });
});

test('deny-uncovered-http-methods opens no GET', async (t) => {
  const files = webXml(constraint('/wiki/*', POST, role('user')), '<deny-uncovered-http-methods/>');
  await expectStatuses(t, files, { '/wiki/a.txt': 403 });
});

test('a page with another extension does not give away its source', async (t) => {
  const files = {
    ...webXml(
      tag('servlet-mapping', tag('servlet-name', 'jsp'), tag('url-pattern', '*.html')),
      tag('jsp-config', tag('jsp-property-group', tag('url-pattern', '*.inc'))),
    ),
    'index.html': '<% String password = "hush"; %>',
    'a.inc': '${1}',
    'b.jsp': '<jsp:forward page="a.inc"/>',
  };
  const expected = { '/': 500, '/index.html': 500, '/a.inc': 500, '/b.jsp': 500, '/plain.html': 200 };
  assert.match(await expectStatuses(t, files, expected), /## Guards[^]*another extension.*\n.*webapp\/a\.inc/);
});

test('a page that extends a class of the project gets a marker', async (t) => {
  const files = {
    'a.jsp': '<%@ page extends="shop.SecurePage" %>secret',
    'b.jsp': '<%@ page extends="org.apache.jasper.runtime.HttpJspBase" %>open',
  };
  assert.match(await expectStatuses(t, files, { '/a.jsp': 500, '/b.jsp': 200 }), /extend shop\.SecurePage/);
});

test("every pattern of every annotation counts, in Java's syntax and in Kotlin's", async (t) => {
  const files = {
    ...webXml(),
    'src/A.kt': '@WebFilter(urlPatterns = ["/a/*", "/b/*"]) class A\n@WebFilter("/c/*", "/d/*") class B',
    'src/C.java': `class C { String s = """\n/*\n"""; char c = '"';
      @WebFilter(initParams = @WebInitParam(name = "x", value = "), value = "), value = "/e/*") class D {} /* */ }`,
  };
  const shut = ['a', 'b', 'c', 'd', 'e'].map((folder) => [`/${folder}/a.txt`, 500]);
  await expectStatuses(t, files, { ...Object.fromEntries(shut), '/a.txt': 200 });
});

for (const [name, files] of Object.entries<Files>({
  'a constant among its patterns': { 'A.java': '@WebFilter({"/a/*", Paths.ADMIN}) class A {}' },
  'a constant among its servlets': { 'A.java': '@WebFilter(value = "/a/*", servletNames = ADMIN) class A {}' },
  '@ServletSecurity': { 'A.java': '@ServletSecurity(@HttpConstraint(rolesAllowed = "a")) class A {}' },
  'no source': { 'WEB-INF/classes/shop/A.class': '\0Ljavax/servlet/annotation/WebFilter;\0' },
  'a valve': {
    'META-INF/context.xml': '<Context><Valve className="org.apache.catalina.valves.RemoteAddrValve"/></Context>',
  },
})) {
  test(`a guard with ${name} stands before everything`, async () => {
    const { read } = await migrated({ ...webXml(), ...files });
    assert.match(read('tspages.config.ts'), /filter: new \w+\(\),\s+urlPatterns: \['\/\*'\]/);
    assert.match(read('MIGRATION.md'), /## Guards/);
  });
}

test('a web.xml that the build copies into place is read, and only the web root is served', async () => {
  const { dir, read } = await migrated({
    'conf/web.xml': tag('web-app', constraint('/staff/*', '', role('staff'))),
    'dump.sql': '',
    'web/a.jsp': '',
  });
  assert.match(read('tspages.config.ts'), /urlPatterns: \['\/staff\/\*'\], roles: \['staff'\]/);
  assert.deepEqual(fs.readdirSync(path.join(dir, 'webapp')), ['a.jsp']);
});

test('a web root keeps the filters in the Java beside it, and a web.xml that links elsewhere is refused', async () => {
  const source = createFolder({
    'src/main/webapp/WEB-INF/a.jsp': '',
    'src/main/java/Guard.java': '@WebFilter("/staff/*") public class Guard implements Filter {}',
  });
  const dir = createFolder();
  const alone = await runCli(['migrate', path.join(source, 'src/main/webapp'), dir]);
  assert.equal(alone.status, 0, alone.output);
  assert.match(fs.readFileSync(path.join(dir, 'tspages.config.ts'), 'utf8'), /filters:[^]*'\/staff\/\*'/);
  fs.symlinkSync(
    path.join(createFolder(webXml()), 'WEB-INF/web.xml'),
    path.join(source, 'src/main/webapp/WEB-INF/web.xml'),
  );
  const linked = await runCli(['migrate', source, createFolder()]);
  assert.equal(linked.status, 1);
  assert.match(linked.output, /web\.xml cannot be migrated: it is a link/);
});
