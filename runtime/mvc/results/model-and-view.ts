import type { View } from '../view/view-resolver.ts';
import { attributeName, copyAttributes, type ModelEntries } from './model.ts';
import { warnOfOptionsOf } from '../../support/options/options-of.ts';
import { anything, looseShape } from '../../support/options/rules.ts';

const rule = looseShape({ status: anything });

/** A view, or its name, with a model. Unlike `view()`, it takes any name: use it for a computed one. */
export class ModelAndView {
  #view: string | View | null;
  #status: number | null = null;
  #wasCleared = false;
  readonly #model = new Map<string, unknown>();

  constructor(view?: string | View | null, model?: ModelEntries | null, options?: { status?: number });
  /** With one attribute. */
  constructor(view: string | View, name: string, value: unknown);
  constructor(view: string | View | null = null, model?: ModelEntries | string | null, last?: unknown) {
    this.#view = view;
    if (typeof model === 'string') {
      this.#model.set(model, last);
      return;
    }
    warnOfOptionsOf('ModelAndView', last, rule);
    this.#status = (last as { status?: number } | undefined)?.status ?? null;
    if (model) copyAttributes(model, this.#model);
  }

  getViewName(): string | null {
    return typeof this.#view === 'string' ? this.#view : null;
  }

  setViewName(name: string | null): void {
    this.#view = name;
  }

  getView(): View | null {
    return typeof this.#view === 'string' ? null : this.#view;
  }

  setView(view: View | null): void {
    this.#view = view;
  }

  /** Whether it has a `View` or a view's name. */
  hasView(): boolean {
    return this.#view !== null;
  }

  /** Whether the view is given by its name. */
  isReference(): boolean {
    return typeof this.#view === 'string';
  }

  /** The attributes themselves, not a copy. */
  getModel(): Map<string, unknown> {
    return this.#model;
  }

  /** Adds an attribute to the model. */
  addObject(name: string, value: unknown): this {
    this.#model.set(attributeName(name), value);
    return this;
  }

  addAllObjects(attributes: ModelEntries): this {
    copyAttributes(attributes, this.#model);
    return this;
  }

  getStatus(): number | null {
    return this.#status;
  }

  setStatus(status: number | null): void {
    this.#status = status;
  }

  /** Drops the view and the model, so that nothing is rendered. */
  clear(): void {
    this.#view = null;
    this.#model.clear();
    this.#wasCleared = true;
  }

  /** Whether it has neither a view nor any attribute. */
  isEmpty(): boolean {
    return this.#view === null && this.#model.size === 0;
  }

  /** Whether `clear()` was called, so that nothing is rendered. */
  wasCleared(): boolean {
    return this.#wasCleared && this.isEmpty();
  }
}
