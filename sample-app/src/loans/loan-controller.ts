import { bindingResult, Controller, GetMapping, inject, int, modelAttribute, pathVariable } from 'tspages/mvc';
import {
  eventStream,
  PostMapping,
  redirectAttributes,
  view,
  type BindingResult,
  type RedirectAttributes,
} from 'tspages/mvc';
import { z } from 'zod';
import { Books } from '../books/books.ts';
import { notify } from '../site/notice.ts';
import { dayFromToday, Loans, type LoanTerms } from './loans.ts';

const LOAN_DAYS = 21;

const loanForm = z.object({
  card: z
    .string()
    .trim()
    .regex(/^\d{6}$/),
  due: z.iso.date({ abort: true }).refine((day) => day >= dayFromToday(0)),
});

@Controller('/staff')
export class LoanController {
  readonly #books = inject(Books);
  readonly #loans = inject(Loans);

  @GetMapping('/loans')
  list() {
    return view('loans/list', { loans: this.#loans.list() });
  }

  @GetMapping('/loans/changes')
  changes() {
    const store = this.#loans;
    return eventStream(async function* (signal) {
      for await (const loans of store.watch(signal)) yield { data: view('loans/list#rows', { loans }) };
    });
  }

  @GetMapping('/books/{id}/lend', pathVariable('id', int))
  blank(id: number) {
    return view('loans/form', { book: this.#books.get(id), form: { due: dayFromToday(LOAN_DAYS) } });
  }

  @PostMapping(
    '/books/{id}/lend',
    pathVariable('id', int),
    modelAttribute('form', loanForm),
    bindingResult(),
    redirectAttributes(),
  )
  lend(id: number, form: LoanTerms | undefined, result: BindingResult, redirect: RedirectAttributes) {
    const book = this.#books.get(id);
    if (form && !this.#loans.lend(id, form)) result.reject('already_lent');
    if (result.hasErrors()) return view('loans/form', { book }, { status: 422 });
    notify(redirect, 'lent', book.title);
    return 'redirect:/staff/loans';
  }

  @PostMapping('/loans/{id}/return', pathVariable('id', int), redirectAttributes())
  takeBack(id: number, redirect: RedirectAttributes) {
    const title = this.#loans.end(id);
    if (title !== undefined) notify(redirect, 'returned', title);
    return 'redirect:/staff/loans';
  }
}
