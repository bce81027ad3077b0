import { EventEmitter, on } from 'node:events';
import { Component, inject } from 'tspages/mvc';
import { Database } from '../database/database.ts';

export interface LoanTerms {
  /** The number of the borrower's card. */
  card: string;
  /** A day, such as `2030-01-31`. */
  due: string;
}

export interface Loan {
  id: number;
  bookId: number;
  title: string;
  card: string;
  due: Date;
  overdue: boolean;
}

/** Days are counted in UTC, which is also the zone that the pages format them in. */
export const dayFromToday = (days: number) => new Date(Date.now() + days * 86_400_000).toISOString().slice(0, 10);

@Component()
export class Loans {
  readonly #database: Database;
  readonly #changes = new EventEmitter().setMaxListeners(0);

  constructor(database = inject(Database)) {
    this.#database = database;
  }

  list(): Loan[] {
    const sql =
      'SELECT loans.id, book_id bookId, title, card, due FROM loans JOIN books ON books.id = book_id ORDER BY due';
    const today = dayFromToday(0);
    return this.#database
      .all<Omit<Loan, 'due' | 'overdue'> & LoanTerms>(sql)
      .map((row) => ({ ...row, due: new Date(row.due), overdue: row.due < today }));
  }

  /** The loans now, and again after each change in this process, until `signal` aborts. */
  async *watch(signal: AbortSignal): AsyncGenerator<Loan[]> {
    const changes = on(this.#changes, 'change', { signal });
    do yield this.list();
    while (!(await changes.next()).done);
  }

  /** Gives false if the book is on loan already. */
  lend(bookId: number, { card, due }: LoanTerms): boolean {
    const sql = 'INSERT INTO loans (book_id, card, due) VALUES (:bookId, :card, :due) ON CONFLICT DO NOTHING';
    const { changed } = this.#database.run(sql, { bookId, card, due });
    this.#changes.emit('change');
    return changed;
  }

  /** Ends the loan, and gives the book's title; nothing if it had ended before. */
  end(id: number): string | undefined {
    const sql = 'DELETE FROM loans WHERE id = :id RETURNING (SELECT title FROM books WHERE books.id = book_id) title';
    const title = this.#database.first<{ title: string }>(sql, { id })?.title;
    this.#changes.emit('change');
    return title;
  }
}
