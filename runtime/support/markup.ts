// In JSP a captured body is a string, and writing it escapes it either twice or not at all. A `Markup` keeps the same
// content in several forms, and the writer takes the one that fits the place.
//
// What must hold:
// - The HTML form is safe between tags as it is: whoever makes a `Markup` has escaped all data in it.
// - A value that a page escaped stays escaped in the opted-out form: only the page that writes a value can opt it out.
// - A `Markup` never changes, and no data can pass for one.
// - Only `raw` makes trusted markup out of a string.

interface OtherForms {
  /** It is written as it is in every context. */
  trusted?: boolean;
  /** For `escapeXml="false"` and the other opt-outs. Default the text form. */
  optedOut?: string;
  /** For XML text, where it was captured in an XML page. */
  xml?: string;
}

/**
 * Text that is already fit for HTML: a captured body, an escaped value, a message, or `raw`.
 * Wherever a page writes it, its values are escaped exactly once.
 */
export class Markup {
  readonly #text: string;
  readonly #html: string;
  readonly #plain: string;
  readonly #others: OtherForms | undefined;

  /**
   * @param text what JSP would have held: for comparing and measuring
   * @param html for HTML text: the author's markup with its values escaped
   * @param plain with nothing escaped: for attributes, scripts and `c:out`, which escape it themselves
   */
  constructor(text: string, html: string, plain: string, others?: OtherForms) {
    this.#text = text;
    this.#html = html;
    this.#plain = plain;
    this.#others = others;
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

  static optedOut(markup: Markup): string {
    return markup.#others?.optedOut ?? markup.#text;
  }

  static xml(markup: Markup): string | undefined {
    return markup.#others?.xml;
  }

  static isTrusted(markup: Markup): boolean {
    return markup.#others?.trusted === true;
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

// A captured body is a `Markup` only if it holds special characters, and a scriptlet must not fail on just those.
for (const name of Object.getOwnPropertyNames(String.prototype)) {
  if (name in Markup.prototype) continue;
  Object.defineProperty(Markup.prototype, name, Object.getOwnPropertyDescriptor(String.prototype, name)!);
}

const TRUSTED = { trusted: true };

/**
 * Marks trusted markup, which pages write without escaping. The values in a captured body stay escaped.
 *
 * @example
 * return view('article', { body: raw(sanitizedHtml) });
 */
export function raw(html: string | Markup | null | undefined): Markup {
  if (!Markup.is(html)) return trust(String(html ?? ''), TRUSTED);
  return trust(Markup.optedOut(html), { trusted: true, xml: Markup.xml(html) });
}

function trust(text: string, others: OtherForms): Markup {
  return new Markup(text, text, text, others);
}
