import fs from 'node:fs';
import path from 'node:path';
import { Accounts } from '../staff/accounts.ts';
import { Database } from './database.ts';
import { migrate } from './migrations.ts';
import { seed } from './seed.ts';

/** Opens the database in `folder`, creating and filling it the first time. A `password` replaces the librarian's. */
export async function openLibrary(folder: string, password?: string): Promise<Database> {
  const file = path.resolve(folder, 'library.db');
  let database: Database | undefined;
  try {
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    database = new Database(file);
    prepare(database);
    await new Accounts(database).setUp(password);
    return database;
  } catch (cause) {
    database?.[Symbol.dispose]();
    throw new Error(`Cannot open ${file}: ${(cause as Error).message}`, { cause });
  }
}

function prepare(database: Database): void {
  // One transaction: a start that fails halfway leaves the file as it was.
  database.transaction(() => {
    if (migrate(database) === 0) seed(database);
  });
}
