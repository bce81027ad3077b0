import type { Part } from 'tspages';
import { bindingResult, Controller, GetMapping, inject, int, modelAttribute, pathVariable } from 'tspages/mvc';
import { PostMapping, redirectAttributes, requestPart, view } from 'tspages/mvc';
import type { BindingResult, RedirectAttributes } from 'tspages/mvc';
import { notify } from '../site/notice.ts';
import { bookForm, readCover, type BookForm } from './book-form.ts';
import { Books, GENRES } from './books.ts';
import { Covers } from './covers.ts';

const formArguments = [
  modelAttribute('form', bookForm),
  bindingResult(),
  requestPart('cover', { required: false }),
  redirectAttributes(),
] as const;

@Controller('/staff/books')
export class EditController {
  readonly #books = inject(Books);
  readonly #covers = inject(Covers);

  @GetMapping('/new')
  blank() {
    return view('books/form', { form: {}, genres: GENRES });
  }

  @PostMapping('/new', ...formArguments)
  async add(form: BookForm | undefined, result: BindingResult, upload: Part | undefined, redirect: RedirectAttributes) {
    const cover = await readCover(upload, result);
    if (!form || result.hasErrors()) return view('books/form', { genres: GENRES }, { status: 422 });

    const id = this.#books.add(form);
    if (cover) this.#covers.save(id, cover);
    notify(redirect, 'added', form.title);
    return view('redirect:/books/{id}', { id });
  }

  @GetMapping('/{id}', pathVariable('id', int))
  edit(id: number) {
    const book = this.#books.get(id);
    return view('books/form', { book, form: { ...book, removeCover: false }, genres: GENRES });
  }

  @PostMapping('/{id}', pathVariable('id', int), ...formArguments)
  async update(
    id: number,
    form: BookForm | undefined,
    result: BindingResult,
    upload: Part | undefined,
    redirect: RedirectAttributes,
  ) {
    const cover = await readCover(upload, result);
    const book = this.#books.get(id);
    if (!form || result.hasErrors()) return view('books/form', { book, genres: GENRES }, { status: 422 });

    this.#books.update(id, form);
    if (cover) this.#covers.save(id, cover);
    else if (form.removeCover) this.#covers.remove(id);
    notify(redirect, 'saved', form.title);
    return 'redirect:/books/{id}';
  }

  @PostMapping('/{id}/remove', pathVariable('id', int), redirectAttributes())
  remove(id: number, redirect: RedirectAttributes) {
    const { title } = this.#books.get(id);
    const removed = this.#books.remove(id);
    notify(redirect, removed ? 'removed' : 'stillLent', title);
    return removed ? 'redirect:/' : 'redirect:/books/{id}';
  }
}
