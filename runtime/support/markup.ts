// In JSP a captured body is a string, and writing it escapes it either twice or not at all. A `Markup` keeps the same
// content in three forms (text, HTML and plain), and the writer takes the one that fits the place.
//
// What must hold:
// - The HTML form is safe between tags as it is: whoever makes a `Markup` has escaped all data in it.
// - A `Markup` never changes, and no data can pass for one.
// - Only `raw` makes trusted markup out of a string.

/**
 * Text that is already fit for HTML: a captured body, an escaped value, a message, or `raw`.
 * Wherever a page writes it, its values are escaped exactly once.
 */
export class Markup {
  readonly #text: string;
  readonly #html: string;
  readonly #plain: string;
  readonly #trusted: boolean;

  /**
   * @param text what JSP would have held: for comparing and measuring
   * @param html for HTML text: the author's markup with its values escaped
   * @param plain with nothing escaped: for attributes, scripts and `c:out`, which escape it themselves
   * @param trusted written as it is in every context
   */
  constructor(text: string, html: string, plain: string, trusted = false) {
    this.#text = text;
    this.#html = html;
    this.#plain = plain;
    this.#trusted = trusted;
  }

  // The forms are read through statics, so that EL sees no members but a string's.

  /** Tests a private field, which no data, copy or prototype can forge. */
  static is(value: unknown): value is Markup {
    return typeof value === 'object' && value !== null && #text in value;
  }

  static html(markup: Markup): string {
    return markup.#html;
  }

  static plain(markup: Markup): string {
    return markup.#plain;
  }

  static isTrusted(markup: Markup): boolean {
    return markup.#trusted;
  }

  get length(): number {
    return this.#text.length;
  }

  toString(): string {
    return this.#text;
  }

  toJSON(): string {
    return this.#plain;
  }
}

/** Marks trusted markup, which pages write without escaping. */
export function raw(html: string | Markup | null | undefined): Markup {
  const text = Markup.is(html) ? Markup.html(html) : String(html ?? '');
  return new Markup(text, text, text, true);
}
