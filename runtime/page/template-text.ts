/** Above this a native copy is faster than a loop over words. */
const LONGEST_AS_WORDS = 160;
const NO_WORDS = new Float64Array(0);

/** A run of template text, encoded once when its page is loaded. */
export class TemplateText {
  readonly bytes: Uint8Array;
  readonly length: number;
  /** The same bytes, eight at a time, if they are few. UTF-8 cannot spell a NaN, so copying them changes no bit. */
  readonly words: Float64Array;

  constructor(text: string) {
    this.bytes = Buffer.from(text);
    this.length = this.bytes.length;
    this.words = this.length > LONGEST_AS_WORDS ? NO_WORDS : wordsOf(this.bytes);
  }
}

export function wordsOf(bytes: Uint8Array): Float64Array {
  const words = new Float64Array(Math.ceil(bytes.length / 8));
  const padded = Buffer.alloc(words.byteLength);
  padded.set(bytes);
  return words.map((_, index) => padded.readDoubleLE(index * 8));
}

/** HTML that a built-in tag writes again and again. The writer needs its text where values need more than HTML's escapes. */
export interface ElementPart {
  readonly html: string;
  readonly text: TemplateText;
}

export const elementPart = (html: string): ElementPart => ({ html, text: new TemplateText(html) });
