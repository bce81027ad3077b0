// Collects output as a value, as for the body of `c:set`. The output goes into the response's buffer as usual, and is
// taken out again at the end. On the way, the capture records where each escaped value lies and what it was before,
// so that it can give all the forms of a `Markup`.
//
// What must hold:
// - The recorded values are in buffer order and do not overlap. The bytes between them are the author's text.
// - Code that takes back part of the output calls `retract` first, or the records would point at the wrong bytes.
import type { OutputBuffer } from '../http/output-buffer.ts';
import { Markup } from '../support/markup.ts';
import { escapeHtml } from './escape/html.ts';

interface WrittenValue {
  readonly start: number;
  readonly end: number;
  readonly text: string;
  readonly plain: string;
}

const ORDINARY_TAG = /<(?!script|style)\/?[a-z][\w:-]*(?:\s+[\w:-]+(?:="[^"]*"|='[^']*')?)*\s*\/?>|< /gi;

/** One capture in progress. Includes and tags write to the same buffer, so their output is part of it. */
export class Capture {
  readonly parent: Capture | null;
  readonly start: number;
  readonly #buffer: OutputBuffer;
  #values: WrittenValue[] = [];

  constructor(buffer: OutputBuffer, parent: Capture | null) {
    this.#buffer = buffer;
    this.parent = parent;
    this.start = buffer.length;
  }

  get hasValues(): boolean {
    return this.#values.length > 0;
  }

  /** The output so far, as it was written. */
  get written(): string {
    return this.#buffer.bytes.toString('utf8', this.start, this.#buffer.length);
  }

  /** The author's text with the values escaped for HTML; `null` if one of them might be inside a tag or script. */
  asHtml(): string | null {
    const texts = this.#authorsTexts();
    if (texts.some((text) => text.replace(ORDINARY_TAG, '').includes('<'))) return null;
    return texts.map((text, index) => text + escapeHtml(this.#values[index]?.plain ?? '')).join('');
  }

  /** The output so far, with each value escaped further. */
  withValues(escape: (written: string) => string): string {
    const { bytes } = this.#buffer;
    const values = this.#values.map(({ start, end }) => escape(bytes.toString('utf8', start, end)));
    return this.#authorsTexts()
      .map((text, index) => text + (values[index] ?? ''))
      .join('');
  }

  /** What stands before each value, and after the last. */
  #authorsTexts(): string[] {
    const { bytes, length } = this.#buffer;
    const values = this.#values;
    return [...values, { start: length }].map(({ start }, index) =>
      bytes.toString('utf8', values[index - 1]?.end ?? this.start, start),
    );
  }

  /** Records that the bytes from `start` on are one escaped value, with its text and plain forms. */
  record(start: number, text: string, plain: string): void {
    this.#values.push({ start, end: this.#buffer.length, text, plain });
  }

  /** Forgets the values from `start` on, and returns the text and plain forms of the output from there. */
  retract(start: number): { text: string; plain: string } {
    const { bytes, length } = this.#buffer;
    const first = this.#values.findLastIndex((value) => value.start < start) + 1;
    let text = '';
    let plain = '';
    let from = start;
    for (const value of this.#values.splice(first)) {
      if (value.end > length) break;
      const between = bytes.toString('utf8', from, value.start);
      text += between + value.text;
      plain += between + value.plain;
      from = value.end;
    }
    const rest = bytes.toString('utf8', from, length);
    return { text: text + rest, plain: plain + rest };
  }

  /** Takes the output back out of the buffer. Unless it is `wellFormed` HTML text, all of it counts as data. */
  finish(wellFormed: boolean, isXml: boolean): string | Markup {
    const buffer = this.#buffer;
    const start = Math.min(this.start, buffer.length);
    const written = buffer.bytes.toString('utf8', start, buffer.length);
    // XML's escaping is not enough for HTML, which has links and scripts, and no CDATA.
    const safe = isXml && this.hasValues ? this.asHtml() : written;
    const { text, plain } = this.retract(start);
    buffer.length = start;
    const asData = escapeHtml(plain);
    const html = (wellFormed ? safe : null) ?? asData;
    if (text === plain && html === asData && written === text && !(isXml && written !== html)) return text;
    return new Markup(text, html, plain, { optedOut: safe ?? asData, xml: isXml && wellFormed ? written : undefined });
  }
}
