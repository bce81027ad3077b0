import assert from 'node:assert/strict';
import { after, before, describe, test } from 'node:test';
import type { Browser, Page } from 'playwright-core';
import { createFolder, serve, writeFiles } from '../support/app.ts';
import { launchBrowser, withoutBrowser } from '../support/browser.ts';

const controller = (greeting: string) => `
import { Controller, GetMapping, httpSession, PostMapping, requestParam, view } from 'tspages/mvc';
@Controller()
export class Home {
  @GetMapping('/')
  home() { return view('home', { greeting: '${greeting}' }); }

  @PostMapping('/sign-in', requestParam('name'), httpSession())
  signIn(name, session) { session.setAttribute('user', name); return 'redirect:/'; }

  @PostMapping('/', httpSession())
  order(session) { session.setAttribute('orders', session.getAttribute('orders') + 1); return this.home(); }
}`;
const layout = (title: string) =>
  `<!doctype html><html><head><link rel="stylesheet" href="/style.css"></head><body><h1>${title}</h1><tsp:doBody/></body></html>`;
const home = (text: string) => `<%@ taglib prefix="ui" tagdir="/WEB-INF/tags" %>
<ui:layout>
  <p>${text}: \${greeting}, \${empty user ? 'stranger' : user}</p><output>\${orders}</output>
  <form method="post" action="/sign-in"><input name="name"><button>Sign in</button></form>
  <form method="post" action="/"><button>Order</button></form>
</ui:layout>`;

describe('an open browser under tspages dev', { skip: withoutBrowser }, () => {
  const dir = createFolder({
    'tspages.config.ts': `import { DispatcherServlet } from 'tspages/mvc';
      import { InternalResourceViewResolver } from 'tspages/views';
      import { Home } from './src/home.ts';
      const viewResolvers = [new InternalResourceViewResolver({ prefix: '/WEB-INF/', suffix: '.tsp' })];
      const servlet = new DispatcherServlet({ controllers: [Home], viewResolvers });
      export default { servlets: [{ name: 'mvc', servlet, urlPatterns: ['/'] }] };`,
    'src/home.ts': controller('Hello'),
    'webapp/WEB-INF/home.tsp': home('One'),
    'webapp/WEB-INF/tags/layout.tag': layout('Shop'),
    'webapp/style.css': 'h1 { color: rgb(1, 1, 1) }',
  });
  let server: Awaited<ReturnType<typeof serve>>;
  let browser: Browser;
  let page: Page;
  const sees = (text: string) => page.getByText(text).first().waitFor();

  before(async () => {
    [server, browser] = await Promise.all([serve('dev', dir), launchBrowser()]);
    page = await browser.newPage();
    await page.goto(server.url);
    await page.fill('input', 'Ada');
    await page.getByText('Sign in').click();
    await sees('One: Hello, Ada');
  });
  after(() => Promise.all([browser.close(), server.stop()]));

  test('shows edits to a page, a tag and a controller while still signed in', async () => {
    writeFiles(dir, { 'webapp/WEB-INF/home.tsp': home('Two') });
    await sees('Two: Hello, Ada');
    writeFiles(dir, { 'webapp/WEB-INF/tags/layout.tag': layout('Library') });
    await sees('Library');
    writeFiles(dir, { 'src/home.ts': controller('Welcome') });
    await sees('Two: Welcome, Ada');
    assert.equal(await page.textContent('h1'), 'Library');
  });

  test('swaps a style sheet in place', async () => {
    await page.fill('input', 'half typed');
    writeFiles(dir, { 'webapp/style.css': 'h1 { color: rgb(2, 2, 2) }' });
    await page.waitForFunction(
      "getComputedStyle(document.querySelector('h1')).color === 'rgb(2, 2, 2)' && document.styleSheets.length === 1",
    );
    assert.equal(await page.inputValue('input'), 'half typed');
  });

  test('shows a broken tag or controller, and recovers when it is mended', async () => {
    writeFiles(dir, { 'webapp/WEB-INF/tags/layout.tag': '\n${1 +}' });
    await sees('webapp/WEB-INF/tags/layout.tag:2:');
    await sees('webapp/WEB-INF/home.tsp:2:1');
    writeFiles(dir, { 'src/home.ts': 'export class {', 'webapp/WEB-INF/tags/layout.tag': layout('Library') });
    await sees('src/home.ts:1:');
    writeFiles(dir, { 'src/home.ts': controller('Back') });
    await sees('Two: Back, Ada');
  });

  test('does not send a form again', async () => {
    await page.getByText('Order').click();
    await page.locator('output', { hasText: '1' }).waitFor();
    writeFiles(dir, { 'webapp/WEB-INF/home.tsp': home('Three') });
    await sees('Three');
    assert.equal(await page.textContent('output'), '1');
  });
});
