import { Component, inject } from 'tspages/mvc';
import { Database } from '../database/database.ts';

export const MAX_COVER_MEGABYTES = 2;

export interface Cover {
  mediaType: string;
  image: Buffer;
}

/** What the first bytes say. A file's name and declared type are the client's word, and SVG could carry a script. */
export function imageTypeOf(bytes: Buffer): string | undefined {
  const start = bytes.toString('latin1', 0, 12);
  if (start.startsWith('\x89PNG\r\n\x1a\n')) return 'image/png';
  if (start.startsWith('\xff\xd8\xff')) return 'image/jpeg';
  if (start.startsWith('RIFF') && start.slice(8) === 'WEBP') return 'image/webp';
  return undefined;
}

@Component()
export class Covers {
  readonly #database = inject(Database);

  find(bookId: number): (Cover & { savedAt: number }) | undefined {
    const sql = 'SELECT media_type mediaType, saved_at savedAt, image FROM covers WHERE book_id = :bookId';
    const row = this.#database.first<{ mediaType: string; savedAt: number; image: ArrayBuffer }>(sql, { bookId });
    return row && { ...row, image: Buffer.from(row.image) };
  }

  save(bookId: number, cover: Cover): void {
    const sql = 'REPLACE INTO covers (book_id, media_type, saved_at, image) VALUES (:bookId, :mediaType, :now, :image)';
    this.#database.run(sql, { bookId, now: Date.now(), ...cover });
  }

  remove(bookId: number): void {
    this.#database.run('DELETE FROM covers WHERE book_id = :bookId', { bookId });
  }
}
