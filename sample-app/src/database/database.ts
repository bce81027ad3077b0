import Sqlite from 'libsql';

type Values = Record<string, string | number | Buffer | null>;

/** An SQLite file. Values are bound by name (`:id`), and the type of a row is taken on trust. */
export class Database {
  readonly #sqlite: Sqlite.Database;

  constructor(file: string) {
    // While `tspages dev` reloads, two processes have the file open: wait for the other's lock.
    this.#sqlite = new Sqlite(file, { timeout: 5000 });
    this.exec('PRAGMA foreign_keys = ON');
  }

  all<Row>(sql: string, values: Values = {}): Row[] {
    return this.#sqlite.prepare(sql).all(values) as Row[];
  }

  first<Row>(sql: string, values: Values = {}): Row | undefined {
    return this.all<Row>(sql, values)[0];
  }

  run(sql: string, values: Values = {}): { changed: boolean; id: number } {
    const { changes, lastInsertRowid } = this.#sqlite.prepare(sql).run(values);
    return { changed: changes > 0, id: Number(lastInsertRowid) };
  }

  exec(script: string): void {
    this.#sqlite.exec(script);
  }

  transaction<T>(work: () => T): T {
    return this.#sqlite.transaction(work).immediate();
  }

  [Symbol.dispose](): void {
    this.#sqlite.close();
  }
}
