import { Controller, GetMapping, inject, int, oneOf, pathVariable, requestParam, ResponseBody } from 'tspages/mvc';
import { string, view } from 'tspages/mvc';
import { Books, GENRES, type Genre } from './books.ts';

const searchArguments = [
  requestParam('q', string, { default: '' }),
  requestParam('genre', oneOf(...GENRES), { required: false }),
  requestParam('page', int, { default: 1 }),
] as const;

/** What every visitor may see. */
@Controller()
export class CatalogController {
  readonly #books = inject(Books);

  @GetMapping('/', ...searchArguments)
  list(q: string, genre: Genre | undefined, page: number) {
    return view('books/list', { q, genre, genres: GENRES, results: this.#books.search({ q, genre, page }) });
  }

  /** The same page's results alone, for the live search. */
  @GetMapping('/results', ...searchArguments)
  results(q: string, genre: Genre | undefined, page: number) {
    return view('books/list#results', { q, genre, genres: GENRES, results: this.#books.search({ q, genre, page }) });
  }

  @GetMapping('/api/books', ...searchArguments)
  @ResponseBody()
  json(q: string, genre: Genre | undefined, page: number) {
    return this.#books.search({ q, genre, page });
  }

  @GetMapping('/books/{id:[0-9]+}', pathVariable('id', int))
  show(id: number) {
    const book = this.#books.get(id);
    return view('books/details', { book, related: this.#books.relatedTo(book) });
  }
}
