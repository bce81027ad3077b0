import type { Database } from './database.ts';

/** Script N takes a database to version N + 1. Only ever add to the end: databases exist that ran the earlier ones. */
export const MIGRATIONS: readonly string[] = [
  `CREATE TABLE books (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     title TEXT NOT NULL,
     author TEXT NOT NULL,
     year INTEGER NOT NULL,
     genre TEXT NOT NULL,
     search_text TEXT NOT NULL
   ) STRICT;

   CREATE TABLE covers (
     book_id INTEGER PRIMARY KEY REFERENCES books ON DELETE CASCADE,
     media_type TEXT NOT NULL,
     saved_at INTEGER NOT NULL,
     image BLOB NOT NULL
   ) STRICT;

   CREATE TABLE loans (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     book_id INTEGER NOT NULL UNIQUE REFERENCES books,
     card TEXT NOT NULL,
     due TEXT NOT NULL
   ) STRICT;

   CREATE TABLE staff (
     name TEXT PRIMARY KEY,
     password_hash TEXT NOT NULL,
     has_demo_password INTEGER NOT NULL
   ) STRICT;`,
];

/** Brings the schema up to date, and gives the version that it had. Call it inside a transaction. */
export function migrate(database: Database): number {
  const version = database.first<{ user_version: number }>('PRAGMA user_version')!.user_version;
  if (version > MIGRATIONS.length) {
    throw new Error(
      `its schema is version ${version}, and this release knows up to ${MIGRATIONS.length}. ` +
        'Run the newer release, or set LIBRARY_DATA to another folder.',
    );
  }
  for (const [index, script] of MIGRATIONS.entries()) {
    if (index >= version) database.exec(`${script}; PRAGMA user_version = ${index + 1}`);
  }
  return version;
}
