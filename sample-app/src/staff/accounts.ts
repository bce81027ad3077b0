import { Component, inject } from 'tspages/mvc';
import { Database } from '../database/database.ts';
import { hashPassword, verifyPassword } from './passwords.ts';

export interface Credentials {
  name: string;
  password: string;
}

const DEMO: Credentials = { name: 'librarian', password: 'open-sesame' };

@Component()
export class Accounts {
  readonly #database: Database;

  constructor(database = inject(Database)) {
    this.#database = database;
  }

  /** Sets the librarian's password. With none given, a stored one stays, and a new account gets the demo's. */
  async setUp(password: string | undefined): Promise<void> {
    if (!password && this.#hashOf(DEMO.name)) return;
    const hash = await hashPassword(password || DEMO.password);
    const sql = 'REPLACE INTO staff (name, password_hash, has_demo_password) VALUES (:name, :hash, :isDemo)';
    this.#database.run(sql, { name: DEMO.name, hash, isDemo: password ? 0 : 1 });
  }

  verify({ name, password }: Credentials): Promise<boolean> {
    return verifyPassword(password, this.#hashOf(name));
  }

  /** The demo's sign-in, until a password has been set. */
  demo(): Credentials | undefined {
    return this.#database.first('SELECT 1 FROM staff WHERE has_demo_password') ? DEMO : undefined;
  }

  #hashOf(name: string): string | undefined {
    const sql = 'SELECT password_hash hash FROM staff WHERE name = :name';
    return this.#database.first<{ hash: string }>(sql, { name })?.hash;
  }
}
