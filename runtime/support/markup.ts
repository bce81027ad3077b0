/**
 * Text that is already fit for HTML: a captured body, an escaped value, a message, or `raw`.
 * It has a face for each use, so that it is encoded once wherever it ends up.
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

  // The faces are read through statics, so that EL sees no members but a string's.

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
