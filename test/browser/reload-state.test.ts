import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createApp, serve, writeFiles } from '../support/app.ts';
import { launchBrowser, withoutBrowser } from '../support/browser.ts';

const form = (title: string) => `<!doctype html><body><h1>${title}</h1><div style="height: 3000px"></div>
  <input name="untouched" value="${title}"><input name="a"><input type="checkbox" name="b"><select name="c"><option>x<option>y</select></body>`;

test(
  'a reload keeps what was typed, the focus and the scroll position, also past an error',
  { skip: withoutBrowser },
  async (t) => {
    const dir = createApp({ 'webapp/index.tsp': form('one') });
    const [server, browser] = await Promise.all([serve('dev', dir), launchBrowser()]);
    t.after(() => Promise.all([browser.close(), server.stop()]));
    const page = await browser.newPage();
    await page.goto(server.url);
    await page.check('[name=b]');
    await page.selectOption('[name=c]', 'y');
    await page.fill('[name=a]', 'typed');
    const scrolled = await page.evaluate('scrollY');

    writeFiles(dir, { 'webapp/index.tsp': '<% const a = "text"; // why\nthrow new Error("broken"); %>' });
    await page.getByRole('heading', { name: 'broken' }).waitFor();
    assert.equal(await page.locator('pre .string').first().textContent(), '"text"');
    assert.match((await page.locator('details:not([open]) summary').first().textContent())!, /frames? in libraries/);

    writeFiles(dir, { 'webapp/index.tsp': form('two') });
    await page.waitForFunction("document.activeElement.name === 'a'");
    const state =
      "[...document.querySelectorAll('input, select')].map((field) => field.checked || field.value).concat(scrollY)";
    assert.deepEqual(await page.evaluate(state), ['two', 'typed', true, 'y', scrolled]);
  },
);
