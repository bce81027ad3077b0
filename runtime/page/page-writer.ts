// Writes a page's text and values into the response's buffer, escaping each value for its place.
//
// What must hold:
// - Every value is escaped exactly once, unless the author trusted it.
// - A URL can be made of several values, so its scheme is checked as a whole, between `openValue` and `closeUrl`.
// - Bytes that may still be read or replaced must not be sent. Each open value and each capture adds one to
//   `buffer.holds`, and takes it off again when it ends, also after an error.
// - The fast paths (`#putSimple`, `#putUrl`) write the same bytes as `write`. They are off during a capture, which
//   has to record each value.
import { TspagesError } from '../support/errors/index.ts';
import type { OutputBuffer } from '../http/output-buffer.ts';
import type { Logger } from '../support/logger.ts';
import { Markup } from '../support/markup.ts';
import { authorsPosition } from '../support/page-stack.ts';
import { Capture } from './capture.ts';
import { toText } from './el/coerce.ts';
import { isDigits, keptBy, putDigits, putEscaped, putIfKept, putText } from './encode.ts';
import { BLOCKED_URL, isSafeUrl } from './escape/escapers.ts';
import { escapeHtml } from './escape/html.ts';
import { startOfUnfinished } from './escape/unfinished.ts';
import type { FragmentSelection } from './fragment-selection.ts';
import { ATTRIBUTE, HTML_TEXT, PLAIN_TEXT, URL_COMPONENT, URL_PATH, type Place } from './place.ts';
import type { TemplateText } from './template-text.ts';

const KEPT_IN_PATH = keptBy(URL_PATH.escape);
const KEPT_IN_COMPONENT = keptBy(URL_COMPONENT.escape);
const SLASH = 0x2f;

/**
 * What generated code writes to. A page shares it with its tags and includes.
 * `asXml` marks the values of `c:out`, which JSP would have captured escaped.
 */
export class PageWriter {
  readonly buffer: OutputBuffer;
  /** Where a scriptlet's `out.print` or include lands; `null` outside any page. */
  place: Place | null = null;
  selection: FragmentSelection | null = null;
  readonly #logger: Logger;
  #capture: Capture | null = null;
  /** Where the attribute value or URL that is still to be checked starts, or -1. */
  #valueStart = -1;
  /** Whether anything but the author's text was written since then. */
  #hasData = false;
  #lastWasEmpty = false;
  /** `#valueStart` and `#hasData` as they were when each open capture began. */
  #suspended: { valueStart: number; hasData: boolean }[] | null = null;

  constructor(buffer: OutputBuffer, logger: Logger) {
    this.buffer = buffer;
    this.#logger = logger;
  }

  static of(buffer: OutputBuffer, logger: Logger): PageWriter {
    return (buffer.pageState ??= new PageWriter(buffer, logger)) as PageWriter;
  }

  get capture(): Capture | null {
    return this.#capture;
  }

  text(text: TemplateText): void {
    putText(this.buffer, text);
  }

  html(value: unknown, asXml?: boolean): void {
    if (!this.#putSimple(value)) this.write(value, HTML_TEXT, asXml);
  }

  attribute(value: unknown, asXml?: boolean): void {
    if (!this.#putSimple(value)) this.write(value, ATTRIBUTE, asXml);
  }

  url(value: unknown, asXml?: boolean): void {
    if (this.#putUrl(value, KEPT_IN_PATH)) this.#hasData = true;
    else this.write(value, URL_PATH, asXml);
  }

  component(value: unknown, asXml?: boolean): void {
    if (this.#putUrl(value, KEPT_IN_COMPONENT)) this.#hasData = true;
    else this.write(value, URL_COMPONENT, asXml);
  }

  /** Writes a value as it is: the author has opted out of escaping. */
  raw(value: unknown): void {
    const text = Markup.is(value) && !Markup.isTrusted(value) ? value.toString() : toText(value);
    this.#lastWasEmpty = text === '';
    this.buffer.write(text);
  }

  write(value: unknown, place: Place, asXml?: boolean): void {
    const isMarkup = Markup.is(value);
    if (isMarkup && Markup.isTrusted(value)) return this.raw(value);
    const data = isMarkup ? Markup.plain(value) : value;
    let escaped: string;
    if (place === PLAIN_TEXT) escaped = asXml ? escapeHtml(toText(data)) : toText(value);
    else
      escaped =
        isMarkup && place.allowsMarkup && !asXml ? Markup.html(value) : this.unlessRefused(() => place.escape(data));
    const start = this.buffer.length;
    this.#hasData = true;
    this.#lastWasEmpty = escaped.trim() === '';
    this.buffer.write(escaped);
    if (this.#capture === null) return;
    const plain = place.isCode && typeof data === 'object' ? escaped : toText(data);
    this.#capture.record(start, asXml ? escapeHtml(plain) : isMarkup ? value.toString() : plain, plain);
  }

  /** A value that an escaper refuses is left out, and the log says where and why. */
  unlessRefused(escape: () => string): string {
    try {
      return escape();
    } catch (error) {
      if (!(error instanceof TspagesError) || error.code !== 'TSP_VALUE_REFUSED') throw error;
      this.#logger.warn({ code: error.code }, `${authorsPosition(error) ?? 'A page'}: ${error.message}`);
      return '';
    }
  }

  /** An attribute's value or a URL starts here, and is checked as a whole. */
  openValue(): void {
    if (this.#valueStart < 0) this.buffer.holds++;
    this.#valueStart = this.buffer.length;
    this.#hasData = false;
  }

  /** Checks the URL since `openValue`, and replaces it if it is unsafe. `colon`: the template goes on with a `:`. */
  closeUrl(colon = false, image = false): void {
    const start = this.#valueStart;
    if (start < 0) return;
    const { buffer } = this;
    const needsCheck = this.#hasData && buffer.length > start && buffer.bytes[start] !== SLASH;
    if (needsCheck && !isSafeUrl(buffer.bytes.toString('utf8', start, buffer.length), colon, image)) {
      const before = this.#capture?.retract(start);
      buffer.length = start;
      buffer.write(BLOCKED_URL);
      if (before) this.#capture!.record(start, before.text, before.plain);
    }
    this.#releaseValue();
  }

  /** An unquoted value ends here. Left empty, it would swallow the next attribute. */
  closeValue(isUrl = false): void {
    if (this.#valueStart === this.buffer.length) this.buffer.write('""');
    if (!isUrl) this.#releaseValue();
  }

  /** A computed attribute name ends here. Without one, its value would be read as attributes. */
  closeName(): void {
    const { bytes, length } = this.buffer;
    const isMissing = length === 0 ? this.#lastWasEmpty : /[\s"'/]/.test(String.fromCharCode(bytes[length - 1]!));
    if (isMissing) this.buffer.write('data-blocked');
  }

  startCapture(): Capture {
    (this.#suspended ??= []).push({ valueStart: this.#valueStart, hasData: this.#hasData });
    this.#valueStart = -1;
    this.buffer.holds++;
    return (this.#capture = new Capture(this.buffer, this.#capture));
  }

  endCapture(wellFormed = true): string | Markup {
    const capture = this.#capture;
    if (capture === null) return '';
    this.#releaseValue();
    ({ valueStart: this.#valueStart, hasData: this.#hasData } = this.#suspended!.pop()!);
    this.#capture = capture.parent;
    this.buffer.holds--;
    return capture.finish(wellFormed);
  }

  /** After an error, checks and closes the value that it interrupted. */
  recover(): void {
    this.closeUrl();
  }

  /**
   * Removes the half-written tag or script that a caught error left, because the rest of the page is escaped for
   * HTML text. `start` is the buffer's length at some earlier point in HTML text.
   */
  dropUnfinished(start: number): void {
    const { buffer } = this;
    const from = start <= buffer.length ? start : 0;
    const end = from + startOfUnfinished(buffer.bytes.toString('latin1', from, buffer.length));
    this.#capture?.retract(end);
    buffer.length = end;
  }

  /** The response starts afresh, as in a forward: whatever was being collected no longer matters. */
  abandon(): void {
    this.#capture = this.#suspended = this.selection = null;
    this.#valueStart = -1;
    this.buffer.holds = 0;
    this.buffer.refuseOverflow = null;
  }

  #releaseValue(): void {
    if (this.#valueStart < 0) return;
    this.#valueStart = -1;
    this.buffer.holds--;
  }

  #putSimple(value: unknown): boolean {
    if (this.#capture !== null) return false;
    if (typeof value === 'string') putEscaped(this.buffer, value);
    else if (isDigits(value)) putDigits(this.buffer, value);
    else if (typeof value === 'number' || typeof value === 'boolean') putEscaped(this.buffer, `${value}`);
    else return value == null;
    return true;
  }

  #putUrl(value: unknown, kept: Uint8Array): boolean {
    if (this.#capture !== null) return false;
    if (typeof value === 'string') return putIfKept(this.buffer, value, kept);
    if (!isDigits(value)) return false;
    putDigits(this.buffer, value);
    return true;
  }
}
