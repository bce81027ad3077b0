// Writes a page's text and values into the response's buffer, escaping each value for its place.
//
// What must hold:
// - Every value is escaped exactly once, unless the author trusted it.
// - A URL can be made of several values, so its scheme is checked as a whole, between `openValue` and `closeUrl`.
// - Bytes that may still be read or replaced must not be sent. Each open value and each capture adds one to
//   `buffer.holds`, and takes it off again when it ends, also after an error.
// - The fast paths, which call the `put…` functions directly, write the same bytes as `write`. They are off where a
//   value needs more: in a capture, in XML, after an include that ended inside a tag or script, and (unless they write
//   only ASCII) in a charset other than UTF-8.
import { TspagesError } from '../support/errors/index.ts';
import type { OutputBuffer } from '../http/output-buffer.ts';
import type { Logger } from '../support/logger.ts';
import { Markup } from '../support/markup.ts';
import { authorsPosition } from '../support/page-stack.ts';
import { Capture } from './capture.ts';
import { toText } from './el/coerce.ts';
import { isDigits, keptBy, putDigits, putEscaped, putIfKept, putMarkup, putText } from './encode.ts';
import { escapeUnencodable, fitForXml } from './escape/encodable.ts';
import { BLOCKED_URL, escapers, isSafeUrl } from './escape/escapers.ts';
import { escapeHtml } from './escape/html.ts';
import { startOfUnfinished } from './escape/unfinished.ts';
import type { FragmentSelection } from './fragment-selection.ts';
import { ATTRIBUTE, HTML_TEXT, NOWHERE, PLAIN_TEXT, URL_COMPONENT, URL_PATH, type Place } from './place.ts';
import type { ElementPart, TemplateText } from './template-text.ts';

const KEPT_IN_PATH = keptBy(escapers.url);
const KEPT_IN_COMPONENT = keptBy(escapers.component);
const SLASH = 0x2f;

/** The response's charset, which can change until the first byte is sent. */
interface Encoding {
  readonly charset: string | null;
  readonly isUtf8: boolean;
}

/** Whether an XML parser reads the running page, and whether it is escaped as XML or, like SVG, as HTML. */
export type Syntax = 'html' | 'xhtml' | 'xml';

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
  readonly #encoding: Encoding;
  #syntax: Syntax = 'html';
  #capture: Capture | null = null;
  /** Where an included page began that left a tag or script open, or -1; and where it ended. */
  #unfinishedFrom = -1;
  #unfinishedTo = 0;
  #isSimple = true;
  /** Where the attribute value or URL that is still to be checked starts, or -1. */
  #valueStart = -1;
  /** Whether anything but the author's text was written since then. */
  #hasData = false;
  #lastWasEmpty = false;
  /** `#valueStart` and `#hasData` as they were when each open capture began. */
  #suspended: { valueStart: number; hasData: boolean }[] | null = null;

  constructor(buffer: OutputBuffer, logger: Logger, encoding: Encoding = { charset: null, isUtf8: true }) {
    this.buffer = buffer;
    this.#logger = logger;
    this.#encoding = encoding;
  }

  static of(buffer: OutputBuffer, logger: Logger, encoding: Encoding): PageWriter {
    return (buffer.pageState ??= new PageWriter(buffer, logger, encoding)) as PageWriter;
  }

  get syntax(): Syntax {
    return this.#syntax;
  }

  set syntax(syntax: Syntax) {
    this.#syntax = syntax;
    this.#chooseWay();
  }

  get capture(): Capture | null {
    return this.#capture;
  }

  text(text: TemplateText): void {
    putText(this.buffer, text);
  }

  html(value: unknown, asXml?: boolean): void {
    if (this.#putSimple(value)) return;
    const isMarkup = !asXml && Markup.is(value) && !Markup.isTrusted(value);
    if (isMarkup && this.#takesBytes()) putMarkup(this.buffer, Markup.html(value));
    else this.write(value, HTML_TEXT, asXml);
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
    const text = Markup.is(value) ? (this.#xmlOf(value) ?? Markup.optedOut(value)) : toText(value);
    this.#lastWasEmpty = text === '';
    putMarkup(this.buffer, text);
    this.buffer.settle();
  }

  /** Writes HTML that a tag has put together, with its values escaped. */
  element(html: string): void {
    this.raw(this.#encodable(html, HTML_TEXT));
  }

  /** Like `element`, for a part of one that was put together once. */
  elementPart(part: ElementPart): void {
    if (this.#takesBytes()) putText(this.buffer, part.text);
    else this.element(part.html);
  }

  /** Like `element`, for text that is still to be escaped. */
  elementText(text: string): void {
    if (this.#takesBytes()) putEscaped(this.buffer, text);
    else this.element(escapeHtml(text));
  }

  write(value: unknown, given: Place, asXml?: boolean): void {
    const isMarkup = Markup.is(value);
    if (isMarkup && Markup.isTrusted(value)) {
      return given.isAttribute ? this.element(Markup.html(value)) : this.raw(value);
    }
    const place = this.#unfinishedFrom >= 0 && this.#isUnfinished() ? NOWHERE : given;
    const data = isMarkup ? Markup.plain(value) : value;
    let escaped: string;
    if (place === PLAIN_TEXT) escaped = asXml ? escapeHtml(toText(data)) : toText(value);
    else if (isMarkup && place.allowsMarkup && !asXml) escaped = this.#xmlOf(value) ?? Markup.html(value);
    else escaped = this.unlessRefused(() => place.escape(data));
    escaped = this.#encodable(escaped, place);
    const start = this.buffer.length;
    this.#hasData = true;
    this.#lastWasEmpty = escaped.trim() === '';
    putMarkup(this.buffer, escaped);
    this.buffer.settle();
    if (this.#capture === null) return;
    const plain = place.isCode && typeof data === 'object' ? escaped : toText(data);
    this.#capture.record(start, asXml ? escapeHtml(plain) : isMarkup ? value.toString() : plain, plain);
  }

  /** A value escaped for its place in the author's code, which the caller puts together and writes. */
  escape(value: unknown, place: Place): string {
    return this.#encodable(
      this.unlessRefused(() => place.escape(value)),
      place,
    );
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

  /**
   * The page included from `start` on may have ended inside a tag or script, which its includer could not know when it
   * was compiled. Until that is closed, only values that are safe anywhere are written.
   */
  mayBeUnfinished(start: number): void {
    if (this.#unfinishedFrom >= 0) return;
    this.#unfinishedFrom = start;
    this.#unfinishedTo = this.buffer.length;
    this.buffer.holds++;
    this.#chooseWay();
  }

  /** Lets the output be sent again. */
  forgetUnfinished(): void {
    if (this.#unfinishedFrom < 0) return;
    this.#unfinishedFrom = -1;
    this.buffer.holds--;
    this.#chooseWay();
  }

  startCapture(): Capture {
    (this.#suspended ??= []).push({ valueStart: this.#valueStart, hasData: this.#hasData });
    this.#valueStart = -1;
    this.buffer.holds++;
    this.#isSimple = false;
    return (this.#capture = new Capture(this.buffer, this.#capture));
  }

  endCapture(wellFormed = true): string | Markup {
    const capture = this.#capture;
    if (capture === null) return '';
    this.closeUrl();
    ({ valueStart: this.#valueStart, hasData: this.#hasData } = this.#suspended!.pop()!);
    this.#capture = capture.parent;
    this.buffer.holds--;
    this.#chooseWay();
    return capture.finish(wellFormed, this.#syntax === 'xml');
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
    this.#valueStart = this.#unfinishedFrom = -1;
    this.#chooseWay();
    this.buffer.holds = 0;
    this.buffer.refuseOverflow = null;
  }

  #releaseValue(): void {
    if (this.#valueStart < 0) return;
    this.#valueStart = -1;
    this.buffer.holds--;
  }

  #chooseWay(): void {
    this.#isSimple = this.#capture === null && this.#syntax === 'html' && this.#unfinishedFrom < 0;
  }

  #isUnfinished(): boolean {
    const { bytes, length } = this.buffer;
    // A body that is being captured starts afresh.
    if (this.#capture !== null && this.#capture.start >= this.#unfinishedTo) return false;
    const from = this.#unfinishedFrom;
    const isKept = length >= this.#unfinishedTo;
    if (isKept && from + startOfUnfinished(bytes.toString('latin1', from, length)) < this.#unfinishedTo) return true;
    this.forgetUnfinished();
    return false;
  }

  #xmlOf(markup: Markup): string | undefined {
    return this.#syntax === 'xml' ? Markup.xml(markup) : undefined;
  }

  #encodable(escaped: string, { escapeCharacter, isAttribute }: Place): string {
    if (escapeCharacter === null) return escaped;
    const text = this.#syntax === 'html' ? escaped : fitForXml(escaped, isAttribute);
    const { isUtf8, charset } = this.#encoding;
    return isUtf8 ? text : escapeUnencodable(text, charset!, escapeCharacter);
  }

  #takesBytes(): boolean {
    return this.#isSimple && this.#encoding.isUtf8;
  }

  #putSimple(value: unknown): boolean {
    if (!this.#takesBytes()) return false;
    if (typeof value === 'string') putEscaped(this.buffer, value);
    else if (isDigits(value)) putDigits(this.buffer, value);
    else if (typeof value === 'number' || typeof value === 'boolean') putEscaped(this.buffer, `${value}`);
    else return value == null;
    return true;
  }

  #putUrl(value: unknown, kept: Uint8Array): boolean {
    if (!this.#isSimple) return false;
    if (typeof value === 'string') return putIfKept(this.buffer, value, kept);
    if (!isDigits(value)) return false;
    putDigits(this.buffer, value);
    return true;
  }
}
