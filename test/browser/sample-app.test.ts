import assert from 'node:assert/strict';
import { after, before, describe, test, type TestContext } from 'node:test';
import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { copySample, DEMO, png } from '../sample-app/support.ts';
import { createFolder, serve } from '../support/app.ts';
import { launchBrowser, withoutBrowser } from '../support/browser.ts';

describe('the sample application in a browser', { skip: withoutBrowser }, () => {
  let server: Awaited<ReturnType<typeof serve>>;
  let browser: Browser;

  before(async () => {
    const env = { LIBRARY_DATA: createFolder(), LIBRARY_PASSWORD: '' };
    [server, browser] = await Promise.all([serve('dev', copySample(), [], env), launchBrowser()]);
  });
  after(() => Promise.all([browser?.close(), server?.stop()]));

  /** A new visitor. The test fails on a script error, a breach of the content policy, or a request to another host. */
  async function visit(t: TestContext, target: string, options: BrowserContextOptions = {}) {
    const page = await browser.newPage({ baseURL: server.url, locale: 'en-US', ...options });
    const faults: string[] = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (line) => /Content Security Policy/.test(line.text()) && faults.push(line.text()));
    page.on('request', (request) => request.url().startsWith(server.url) || faults.push(request.url()));
    t.after(async () => {
      await page.close();
      assert.deepEqual(faults, []);
    });
    await page.goto(target);
    return page;
  }

  const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();
  const follow = (page: Page, name: string) => page.getByRole('link', { name, exact: true }).click();
  const see = (page: Page, text: string) => page.getByText(text, { exact: true }).waitFor();
  const titles = (page: Page) => page.locator('.shelf strong').allTextContents();

  async function signIn(page: Page) {
    await page.getByLabel('Account').fill(DEMO.name);
    await page.getByLabel('Password').fill(DEMO.password);
    await press(page, 'Sign in');
    await see(page, 'Sign out');
  }

  test('searches while the visitor types, and keeps the search through Back and a change of language', async (t) => {
    const page = await visit(t, '/');
    let loads = 0;
    page.on('load', () => loads++);
    await page.getByRole('searchbox').pressSequentially('bronte');
    await page.waitForURL(/q=bronte/);
    assert.deepEqual(await titles(page), ['Jane Eyre', 'Wuthering Heights']);
    assert.equal(loads, 0);

    await follow(page, 'Deutsch');
    await see(page, '2 Bücher');
    await page.getByRole('searchbox').fill('charles');
    await page.getByLabel('Genre').selectOption('Sachbuch');
    await page.waitForURL(/q=charles&genre=nonfiction/);
    await follow(page, 'On the Origin of Species');
    await see(page, 'Verfügbar');
    await page.goBack();
    await see(page, '1 Buch');
    assert.equal(await page.getByRole('searchbox').inputValue(), 'charles');
  });

  test('searches and pages without script', async (t) => {
    const page = await visit(t, '/', { javaScriptEnabled: false });
    await follow(page, 'Next');
    await see(page, 'Page 2 of 3');
    await page.getByRole('searchbox').fill('austen');
    await press(page, 'Search');
    await see(page, '3 books');
    assert.deepEqual(await titles(page), ['Emma', 'Persuasion', 'Pride and Prejudice']);
  });

  test('a librarian adds a book with a cover, lends it, takes it back and removes it', async (t) => {
    const page = await visit(t, '/staff/books/new');
    await signIn(page);
    await page.getByLabel('Title').fill('Kidnapped');
    await page.getByLabel('Author').fill('Robert Louis Stevenson');
    await page.getByLabel('First published').fill('long ago');
    await page.getByLabel('Genre').selectOption('Adventure');
    await press(page, 'Save');
    await see(page, 'Enter a year, such as 1851.');
    assert.equal(await page.getByLabel('First published').inputValue(), 'long ago');
    assert.equal(await page.getByLabel('Genre').inputValue(), 'adventure');

    await page.getByLabel('First published').fill('1886');
    await page.getByLabel('Cover').setInputFiles({ name: 'cover.png', mimeType: 'image/png', buffer: png(7) });
    await press(page, 'Save');
    await see(page, '“Kidnapped” was added.');
    await page.waitForFunction("document.querySelector('.book img').naturalWidth === 7");

    await follow(page, 'Edit book');
    await page.getByLabel('Remove the current cover').check();
    await press(page, 'Save');
    await page.locator('.book .drawn').waitFor();

    await follow(page, 'Lend');
    await page.getByLabel('Card number').fill('100777');
    await press(page, 'Lend');
    await page.getByRole('listitem').filter({ hasText: '100777' }).getByRole('button').click();
    await see(page, '“Kidnapped” is back on its shelf.');

    await page.goto('/staff/books/34');
    await page.getByText('Remove this book').click();
    await press(page, 'Remove for good');
    await see(page, '“Kidnapped” was removed.');
    await press(page, 'Sign out');
    await see(page, 'Sign in');
    await page.goto('/staff/loans');
    await see(page, 'Staff sign-in');
  });

  test('a second browser sees a loan appear', async (t) => {
    const [watcher, lender] = [await visit(t, '/staff/loans'), await visit(t, '/staff/books/2/lend')];
    for (const page of [watcher, lender]) await signIn(page);
    await lender.getByLabel('Card number').fill('100888');
    await press(lender, 'Lend');
    await watcher.getByRole('listitem').filter({ hasText: '100888' }).waitFor();
  });

  test('no page is wider than a small phone, in either language', async (t) => {
    const page = await visit(t, '/sign-in', { viewport: { width: 320, height: 640 } });
    await signIn(page);
    const pages = [
      '/',
      '/books/3',
      '/statistics',
      '/sign-in',
      '/nowhere',
      '/staff/loans',
      '/staff/books/21',
      '/staff/books/21/lend',
    ];
    for (const target of pages.flatMap((path) => [`${path}?lang=en`, `${path}?lang=de`])) {
      await page.goto(target);
      assert.equal(await page.evaluate('document.documentElement.scrollWidth'), 320, target);
    }
  });
});
