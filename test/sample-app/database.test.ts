import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { Books } from '../../sample-app/src/books/books.ts';
import { Database } from '../../sample-app/src/database/database.ts';
import { MIGRATIONS } from '../../sample-app/src/database/migrations.ts';
import { openLibrary } from '../../sample-app/src/database/open-library.ts';
import { Loans } from '../../sample-app/src/loans/loans.ts';
import { Accounts } from '../../sample-app/src/staff/accounts.ts';
import { createFolder } from '../support/app.ts';
import { DEMO } from './support.ts';

const version1 = fs.readFileSync(path.join(import.meta.dirname, 'fixtures/version-1.sql'), 'utf8');
const everything = { q: '', genre: undefined, page: 1 };

function folderWith(script: string) {
  const folder = createFolder();
  using database = new Database(path.join(folder, 'library.db'));
  database.exec(script);
  return folder;
}

test('opens what version 1 stored, and adds nothing to it', async () => {
  using database = await openLibrary(folderWith(version1));
  const books = new Books(database);
  assert.equal(books.search(everything).total, 2);
  const [villette] = books.search({ ...everything, q: 'Brontë' }).books;
  assert.deepEqual([villette?.title, villette?.year, villette?.genre], ['Villette', 1853, 'fiction']);
  assert.equal(villette?.coverVersion, 1797832800000);
  assert.deepEqual(new Loans(database).list(), [
    { id: 2, bookId: 4, title: 'Kidnapped', card: '004711', due: new Date('2020-02-29'), overdue: true },
  ]);
  assert.ok(await new Accounts(database).verify({ name: 'librarian', password: 'stored-in-version-1' }));
  assert.deepEqual(database.first('PRAGMA user_version'), { user_version: MIGRATIONS.length });
});

test('a migrated database has the schema of a new one', async () => {
  const schemaOf = (database: Database) =>
    database
      .all<{ sql: string | null }>('SELECT sql FROM sqlite_schema ORDER BY name')
      .map(({ sql }) => sql?.replace(/\s+/g, ' '));
  using migrated = await openLibrary(folderWith(version1));
  using created = await openLibrary(createFolder());
  assert.deepEqual(schemaOf(migrated), schemaOf(created));
});

test('seeds only once, even if every book is then removed', async () => {
  const folder = path.join(createFolder(), 'not/there/yet');
  {
    using database = await openLibrary(folder);
    assert.equal(new Books(database).search(everything).total, 33);
    database.exec('DELETE FROM loans; DELETE FROM books');
  }
  using database = await openLibrary(folder);
  assert.deepEqual(new Books(database).search(everything), { books: [], total: 0, page: 1, pages: 1 });
});

for (const [what, createData, message] of [
  ['a newer schema', () => folderWith(`${version1} PRAGMA user_version = 99`), /schema is version 99.*LIBRARY_DATA/],
  ['a file that is no database', () => createFolder({ 'library.db': 'a shopping list '.repeat(99) }), /not a database/],
  ['a migration that fails halfway', () => folderWith('CREATE TABLE loans (x)'), /loans already exists/],
] as const) {
  test(`refuses ${what}, names the file and leaves it as it was`, async () => {
    const folder = createData();
    const file = path.join(folder, 'library.db');
    const before = fs.readFileSync(file);
    await assert.rejects(
      openLibrary(folder),
      (error: Error) => error.message.includes(file) && message.test(error.message),
    );
    assert.deepEqual(fs.readFileSync(file), before);
  });
}

test('a password that was set replaces the demo one for good, and is stored as a hash', async () => {
  const folder = createFolder();
  for (const password of [undefined, 'a long new password']) (await openLibrary(folder, password))[Symbol.dispose]();
  using database = await openLibrary(folder);
  const accounts = new Accounts(database);
  assert.equal(accounts.demo(), undefined);
  assert.equal(await accounts.verify(DEMO), false);
  assert.equal(await accounts.verify({ ...DEMO, password: 'a long new password' }), true);
  assert.ok(!fs.readFileSync(path.join(folder, 'library.db')).includes('a long new password'));
});
