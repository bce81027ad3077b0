import { Component, inject, ResponseStatusError } from 'tspages/mvc';
import { Database } from '../database/database.ts';

export const GENRES = ['fiction', 'adventure', 'mystery', 'fantasy', 'poetry', 'nonfiction'] as const;
export type Genre = (typeof GENRES)[number];

export interface BookDetails {
  title: string;
  author: string;
  year: number;
  genre: Genre;
}

export interface Book extends BookDetails {
  id: number;
  /** When it is due back, or `null` while it is on the shelf. */
  due: Date | null;
  /** Changes with the uploaded cover, and is `null` without one. */
  coverVersion: number | null;
}

export interface Search {
  q: string;
  genre: Genre | undefined;
  page: number;
}

export interface Results {
  books: Book[];
  total: number;
  page: number;
  pages: number;
}

const PAGE_SIZE = 12;

const SELECT = `
  SELECT books.id, title, author, year, genre, due, saved_at AS coverVersion FROM books
  LEFT JOIN loans ON loans.book_id = books.id
  LEFT JOIN covers ON covers.book_id = books.id`;

const MATCHING = `
  WHERE (:genre IS NULL OR genre = :genre)
  AND NOT EXISTS (SELECT 1 FROM json_each(:words) WHERE instr(search_text, value) = 0)`;

type Row = Omit<Book, 'due'> & { due: string | null };

const toBook = (row: Row): Book => ({ ...row, due: row.due === null ? null : new Date(row.due) });

/** Without case, accents and punctuation, so that "bronte" finds Brontë. */
const wordsOf = (text: string) =>
  text
    .normalize('NFKD')
    .replace(/[\p{M}'’]/gu, '')
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu) ?? [];

function columnsOf({ title, author, year, genre }: BookDetails) {
  return { title, author, year, genre, searchText: wordsOf(`${title} ${author}`).join(' ') };
}

@Component()
export class Books {
  readonly #database: Database;

  constructor(database = inject(Database)) {
    this.#database = database;
  }

  /** The books whose title and author hold every word. A page that is out of range gives the nearest one. */
  search(search: Search): Results {
    const filter = { words: JSON.stringify(wordsOf(search.q)), genre: search.genre ?? null };
    const { total } = this.#database.first<{ total: number }>(`SELECT count(*) total FROM books ${MATCHING}`, filter)!;
    const pages = Math.max(1, Math.ceil(total / PAGE_SIZE));
    const page = Math.min(Math.max(1, search.page), pages);
    const sql = `${SELECT} ${MATCHING} ORDER BY search_text, books.id LIMIT ${PAGE_SIZE} OFFSET :skip`;
    const books = this.#database.all<Row>(sql, { ...filter, skip: (page - 1) * PAGE_SIZE }).map(toBook);
    return { books, total, page, pages };
  }

  /** The book; if there is none, the request ends with 404. */
  get(id: number): Book {
    const row = this.#database.first<Row>(`${SELECT} WHERE books.id = :id`, { id });
    if (!row) throw new ResponseStatusError(404, 'No such book');
    return toBook(row);
  }

  /** Others of its genre, those by its author first. */
  relatedTo({ id, author, genre }: Book): Book[] {
    const sql = `${SELECT} WHERE genre = :genre AND books.id != :id ORDER BY author != :author, search_text LIMIT 6`;
    return this.#database.all<Row>(sql, { id, author, genre }).map(toBook);
  }

  countByGenre(): { genre: Genre; total: number; lent: number }[] {
    return this.#database.all(
      `SELECT genre, count(*) total, count(due) lent FROM (${SELECT}) GROUP BY 1 ORDER BY 2 DESC`,
    );
  }

  add(details: BookDetails): number {
    const sql = `
      INSERT INTO books (title, author, year, genre, search_text)
      VALUES (:title, :author, :year, :genre, :searchText)`;
    return this.#database.run(sql, columnsOf(details)).id;
  }

  update(id: number, details: BookDetails): void {
    const sql = `
      UPDATE books SET title = :title, author = :author, year = :year, genre = :genre, search_text = :searchText
      WHERE id = :id`;
    this.#database.run(sql, { id, ...columnsOf(details) });
  }

  /** Gives false, and keeps the book, if it is on loan. */
  remove(id: number): boolean {
    return this.#database.run('DELETE FROM books WHERE id = :id AND id NOT IN (SELECT book_id FROM loans)', { id })
      .changed;
  }
}
