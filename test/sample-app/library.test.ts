import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { after, describe, test } from 'node:test';
import { createTestApp } from 'tspages/testing';
import { Database } from '../../sample-app/src/database/database.ts';
import { createFolder } from '../support/app.ts';
import { copySample, DEMO, png, sampleDir, tokenIn } from './support.ts';

const data = createFolder();
Object.assign(process.env, { LIBRARY_DATA: data, LIBRARY_PASSWORD: '' });
const app = await createTestApp({ dir: copySample(), log: { level: 'silent' } });
after(() => app.close());

type Client = ReturnType<typeof app.newClient>;
type Fields = Record<string, string | Blob>;

const textOf = async (client: Client, target: string) => (await client.get(target)).text();
const titlesIn = (html: string) => Array.from(html.matchAll(/<strong>(.*?)<\/strong>/g), (match) => match[1]);
const errorsIn = (html: string) =>
  Array.from(html.matchAll(/role="alert"[^>]*>(.*?)<\/(?:span|p)>/g), (match) => match[1]);
const locationOf = (response: Response) => response.headers.get('location');

/** Posts with the client's CSRF token. */
async function submit(client: Client, target: string, fields: Fields = {}) {
  const form = new FormData();
  form.set('_csrf', tokenIn(await textOf(client, '/sign-in')));
  for (const [name, value] of Object.entries(fields)) form.set(name, value);
  return client.post(target, form);
}

const staff = app.newClient();
await submit(staff, '/sign-in', DEMO);

const VILLETTE = { title: 'Villette', author: 'Currer Bell', year: '1853', genre: 'fiction' };

/** Adds a book for the length of `work`, which gets its id. */
async function withBook(fields: Fields, work: (id: string) => Promise<void>) {
  const id = locationOf(await submit(staff, '/staff/books/new', { ...VILLETTE, ...fields }))!
    .split('/')
    .at(-1)!;
  try {
    await work(id);
  } finally {
    await submit(staff, `/staff/books/${id}/remove`);
  }
}

describe('the catalog', () => {
  test('pages through every book once, and starts no session', async () => {
    const pages = await Promise.all([1, 2, 3].map(async (page) => titlesIn(await textOf(app, `/?page=${page}`))));
    assert.deepEqual(
      pages.map((titles) => titles.length),
      [12, 12, 9],
    );
    assert.equal(new Set(pages.flat()).size, 33);
    assert.deepEqual(titlesIn(await textOf(app, '/?page=9007199254740991')), pages[2]);
    assert.deepEqual(titlesIn(await textOf(app, '/?page=-1')), pages[0]);
    assert.equal(app.getCookies().size, 0);
  });

  for (const [query, titles] of [
    ['q=BRONTE', ['Jane Eyre', 'Wuthering Heights']],
    ['q=austen+pride', ['Pride and Prejudice']],
    ["q=gulliver's", ['Gulliver’s Travels']],
    ['q=charles&genre=nonfiction', ['On the Origin of Species']],
    ["q=%25'+OR+1=1%00", []],
  ] as const) {
    test(`searches for ${query}`, async () => assert.deepEqual(titlesIn(await textOf(app, `/?${query}`)), titles));
  }

  test('keeps the search in its links, and what was typed as text', async () => {
    assert.match(await textOf(app, '/?q=e+%26'), /rel="next" href="\/\?q=e\+%26&amp;genre=&amp;page=2"/);
    assert.match(await textOf(app, '/?q=%22%3E%3Cb%3E'), /value="&#034;&gt;&lt;b&gt;"/);
  });

  test('sends the results alone as a fragment', async () => {
    const fragment = await textOf(app, '/results?q=austen');
    assert.match(fragment, /^\s*<p class="count" role="status">3 books/);
    assert.doesNotMatch(fragment, /<form|<footer/);
    assert.ok((await textOf(app, '/?q=austen')).includes(fragment));
  });

  test('answers in JSON, refusals too', async () => {
    const emma = {
      id: 11,
      title: 'Emma',
      author: 'Jane Austen',
      year: 1815,
      genre: 'fiction',
      due: null,
      coverVersion: null,
    };
    assert.deepEqual(await (await app.get('/api/books?q=emma')).json(), { books: [emma], total: 1, page: 1, pages: 1 });
    const refused = await app.get('/api/books?genre=cookery');
    assert.equal(refused.status, 400);
    assert.match(((await refused.json()) as { detail: string }).detail, /genre/);
  });

  test('counts its books on the scriptlet page', async () => {
    const figures = (await textOf(app, '/statistics')).matchAll(/<dd>(\d+)/g);
    assert.deepEqual(
      Array.from(figures, (match) => match[1]),
      ['33', '30', '3'],
    );
  });
});

describe('signing in', () => {
  test('guards every staff route, and changes nothing for a visitor', async () => {
    const visitor = app.newClient();
    for (const page of ['loans', 'books/new', 'books/1', 'books/1/lend']) {
      assert.equal(
        locationOf(await visitor.get(`/staff/${page}`)),
        `/sign-in?next=${encodeURIComponent(`/staff/${page}`)}`,
      );
    }
    for (const action of ['books/new', 'books/1', 'books/1/remove', 'books/1/lend', 'loans/1/return']) {
      assert.match(locationOf(await submit(visitor, `/staff/${action}`, VILLETTE)), /^\/sign-in\b/, action);
    }
    assert.match(await textOf(visitor, '/books/1'), /<h1>A Christmas Carol/);
  });

  test('refuses a wrong password and an unknown account alike, and never echoes the password', async () => {
    for (const name of ['librarian', 'nobody']) {
      const response = await submit(app.newClient(), '/sign-in', { name, password: 'my-guess' });
      const html = await response.text();
      assert.equal(response.status, 422);
      assert.deepEqual(errorsIn(html), ['The account or the password is wrong.']);
      assert.ok(html.includes(`value="${name}"`) && !html.includes('my-guess'));
    }
  });

  test('changes the session id, leads to the wanted page, and ends at sign-out', async () => {
    const client = app.newClient();
    const signIn = locationOf(await client.get('/staff/books/2'));
    await client.get(signIn);
    const withCookieOf = () => ({ headers: { cookie: `JSESSIONID=${client.getCookies().get('JSESSIONID')}` } });
    const before = withCookieOf();
    assert.equal(locationOf(await submit(client, signIn, DEMO)), '/staff/books/2');
    const signedIn = withCookieOf();
    assert.equal((await app.newClient().get('/staff/loans', before)).status, 302);
    assert.equal((await app.newClient().get('/staff/loans', signedIn)).status, 200);
    await submit(client, '/sign-out');
    assert.equal((await app.newClient().get('/staff/loans', signedIn)).status, 302);
  });

  test('a post without the CSRF token is refused', async () => {
    assert.equal((await staff.post('/staff/books/1/remove', {})).status, 403);
    assert.equal((await app.get('/books/1')).status, 200);
  });
});

describe('editing', () => {
  test('shows what was typed beside each error', async () => {
    const response = await submit(staff, '/staff/books/new', {
      title: ' ',
      author: 'A & <B>',
      year: 'soon',
      genre: 'x',
    });
    const html = await response.text();
    assert.equal(response.status, 422);
    assert.deepEqual(errorsIn(html), [
      'Fill in this field.',
      'Enter a year, such as 1851.',
      'Choose one from the list.',
    ]);
    assert.ok(html.includes('value="A &amp; &lt;B&gt;"') && html.includes('value="soon"'));
  });

  test('refuses a title that is too long, or that SQLite would cut short', async () => {
    const response = await submit(staff, '/staff/books/1', { ...VILLETTE, title: 'x'.repeat(201), author: 'a\0b' });
    assert.deepEqual(errorsIn(await response.text()), ['Use at most 200 characters.', 'Use one line of plain text.']);
  });

  test('asks for the cover again when the form comes back', async () => {
    const response = await submit(staff, '/staff/books/new', {
      ...VILLETTE,
      title: '',
      cover: new File([png(1)], 'a.png'),
    });
    assert.deepEqual(errorsIn(await response.text()), ['Fill in this field.', 'Choose the image again.']);
  });

  test('shows a notice once, with the title as text', () =>
    withBook({ title: "<i>It's {0}</i>" }, async (id) => {
      assert.ok((await textOf(staff, `/books/${id}`)).includes('“&lt;i&gt;It&#039;s {0}&lt;/i&gt;” was added.'));
      assert.doesNotMatch(await textOf(staff, `/books/${id}`), /was added|<i>It/);
    }));

  test('finds an edited book by its new words only', () =>
    withBook({}, async (id) => {
      await submit(staff, `/staff/books/${id}`, { ...VILLETTE, author: 'Charlotte Brontë' });
      assert.deepEqual(titlesIn(await textOf(app, '/?q=charlotte')), ['Jane Eyre', 'Villette']);
      assert.deepEqual(titlesIn(await textOf(app, '/?q=currer')), []);
    }));

  test('serves a cover by what its bytes are, until it is removed', () =>
    withBook({ cover: new File([png(2)], 'cover.html', { type: 'text/html' }) }, async (id) => {
      await submit(staff, `/staff/books/${id}`, VILLETTE);
      const cover = await app.get(`/covers/${id}`);
      assert.equal(cover.headers.get('content-type'), 'image/png');
      assert.deepEqual(Buffer.from(await cover.arrayBuffer()), png(2));
      const headers = { 'if-none-match': cover.headers.get('etag')! };
      assert.equal((await app.get(`/covers/${id}`, { headers })).status, 304);
      await submit(staff, `/staff/books/${id}`, { ...VILLETTE, removeCover: 'true' });
      assert.equal((await app.get(`/covers/${id}`)).status, 404);
    }));

  test('takes a JPEG and a WebP cover of up to 2 MB', async () => {
    for (const [type, start] of [
      ['image/jpeg', '\xff\xd8\xff\xe0'],
      ['image/webp', 'RIFF....WEBP'],
    ] as const) {
      const bytes = Buffer.alloc(2 * 1024 * 1024).fill(start, 0, start.length, 'latin1');
      await withBook({ cover: new File([bytes], 'cover') }, async (id) => {
        const cover = await app.get(`/covers/${id}`);
        assert.equal(cover.headers.get('content-type'), type);
        assert.ok(bytes.equals(Buffer.from(await cover.arrayBuffer())));
      });
    }
  });

  for (const [parts, message] of [
    [['<svg xmlns="http://www.w3.org/2000/svg"/>'], 'This file is not a JPEG, PNG or WebP image.'],
    [[png(1), Buffer.alloc(2 * 1024 * 1024)], 'The image is larger than 2 MB.'],
  ] as const) {
    test(`refuses a cover, and with it the whole form: ${message}`, async () => {
      const cover = new File([...parts], 'cover.png', { type: 'image/png' });
      const html = await (await submit(staff, '/staff/books/new', { ...VILLETTE, cover })).text();
      assert.deepEqual(errorsIn(html), [message]);
      assert.ok(html.includes('value="Villette"'));
      assert.deepEqual(titlesIn(await textOf(app, '/?q=villette')), []);
    });
  }
});

describe('lending', () => {
  test('checks the card and the day', async () => {
    const errorsOf = async (fields: Fields) =>
      errorsIn(await (await submit(staff, '/staff/books/1/lend', fields)).text());
    assert.deepEqual(await errorsOf({ card: '12', due: '2001-01-01' }), [
      'A card number has six digits.',
      'That day has passed.',
    ]);
    assert.deepEqual(await errorsOf({ card: '123456', due: '' }), ['Enter a date.']);
  });

  test('a book on loan can be neither lent again nor removed, until it is back', () =>
    withBook({}, async (id) => {
      const lend = () => submit(staff, `/staff/books/${id}/lend`, { card: '000123', due: '2999-03-01' });
      assert.equal(locationOf(await lend()), '/staff/loans');
      assert.match(await textOf(app, `/books/${id}`), /On loan until March 1, 2999/);
      assert.doesNotMatch(await textOf(app, '/api/books?q=villette'), /000123/);
      assert.deepEqual(errorsIn(await (await lend()).text()), ['This book is on loan already.']);
      assert.equal(locationOf(await submit(staff, `/staff/books/${id}/remove`)), `/books/${id}`);

      const takeBack = (await textOf(staff, '/staff/loans')).match(/\/staff\/loans\/\d+\/return/g)!.at(-1)!;
      for (let click = 0; click < 2; click++) assert.equal(locationOf(await submit(staff, takeBack)), '/staff/loans');
      assert.equal(locationOf(await submit(staff, `/staff/books/${id}/remove`)), '/');
      assert.equal((await app.get(`/books/${id}`)).status, 404);
    }));
});

describe('languages and errors', () => {
  test('follows the browser, until the visitor chooses', async () => {
    const client = app.newClient();
    const languageOf = async (target: string, wanted: string) =>
      /<html lang="(\w+)"/.exec(
        await (await client.get(target, { headers: { 'accept-language': wanted } })).text(),
      )?.[1];
    assert.equal(await languageOf('/', 'de-AT'), 'de');
    assert.equal(await languageOf('/', 'fr'), 'en');
    assert.equal(await languageOf('/?lang=de', 'en'), 'de');
    for (const target of ['/statistics', '/nowhere', '/covers/0'])
      assert.equal(await languageOf(target, 'en'), 'de', target);
  });

  test('both bundles have the same keys, and no page misses one', async () => {
    const keysOf = (name: string) =>
      fs.readFileSync(path.join(sampleDir, `webapp/WEB-INF/i18n/${name}.properties`), 'utf8').match(/^\S+(?= =)/gm);
    assert.deepEqual(keysOf('messages_de'), keysOf('messages'));
    for (const target of [
      '/',
      '/books/3',
      '/statistics',
      '/sign-in',
      '/staff/loans',
      '/staff/books/1',
      '/staff/books/1/lend',
    ]) {
      const response = await staff.get(target);
      assert.equal(response.status, 200, target);
      assert.doesNotMatch(await response.text(), /\?\?\?/, target);
    }
  });

  const tooLarge = new File([Buffer.alloc(21 * 1024 * 1024)], 'scan.png');
  for (const [what, send, status, heading] of [
    ['an unknown address', () => app.get('/nowhere'), 404, 'Not on our shelves'],
    ['an unknown book', () => app.get('/books/999'), 404, 'Not on our shelves'],
    ['a page asked for directly', () => app.get('/WEB-INF/pages/sign-in.tsp'), 404, 'Not on our shelves'],
    ['the error page asked for directly', () => app.get('/error'), 404, 'Not on our shelves'],
    ['a page number that is none', () => app.get('/?page=two'), 400, 'That did not work'],
    ['a GET of a form’s action', () => staff.get('/sign-out'), 405, 'That did not work'],
    ['a stale form', () => app.post('/sign-in', DEMO), 403, 'That form has expired'],
    ['a huge upload', () => submit(staff, '/staff/books/1', { cover: tooLarge }), 413, 'That is too large'],
  ] as const) {
    test(`${what} gets the ${status} page`, async () => {
      const response = await send();
      assert.equal(response.status, status);
      assert.match(response.headers.get('content-security-policy') ?? '', /default-src 'self'/);
      assert.ok((await response.text()).includes(`<h1>${heading}</h1>`));
    });
  }

  test('a fault gets the 500 page, with no detail', async () => {
    using database = new Database(path.join(data, 'library.db'));
    database.exec('ALTER TABLE loans RENAME TO mislaid');
    const response = await app.get('/statistics');
    database.exec('ALTER TABLE mislaid RENAME TO loans');
    const html = await response.text();
    assert.equal(response.status, 500);
    assert.ok(html.includes('<h1>Something went wrong</h1>') && !html.includes('no such table'));
  });
});
