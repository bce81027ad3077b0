import type { Span } from '../source-file.ts';
import { at, type Code, type Mapped } from './code.ts';

/** A stretch of generated code, and the source that it stands for. */
export interface Segment {
  readonly start: number;
  readonly end: number;
  readonly span: Span;
  readonly verbatim: boolean;
  readonly checked: boolean;
}

interface Line {
  readonly depth: number;
  /** A line that is reserved and never filled is not printed. */
  code: Code | undefined;
}

/** Deeper code is indented no further. */
const INDENTS = Array.from({ length: 41 }, (_, depth) => '  '.repeat(depth));
const indentOf = (depth: number) => INDENTS[Math.max(0, Math.min(depth, INDENTS.length - 1))]!;

/** Indented lines of code. */
export class Lines {
  depth = 0;
  /** What the lines being added stand for. */
  origin: Span | undefined;
  readonly #lines: Line[] = [];

  get indent(): string {
    return indentOf(this.depth);
  }

  add(code: Code): void {
    this.#lines.push({ depth: this.depth, code: this.origin ? at(this.origin, code) : code });
  }

  /** Holds a place for a line that only what follows can decide. */
  reserve(): (code: Code) => void {
    const line: Line = { depth: this.depth, code: undefined };
    this.#lines.push(line);
    return (code) => (line.code = code);
  }

  /** With `closing` null, the next block's opening closes this one, as in `} else {`. */
  block(opening: Code, fill: () => void, closing: Code | null = '}'): void {
    this.add(opening);
    const { depth } = this;
    this.depth++;
    fill();
    this.depth = depth;
    if (closing !== null) this.add(closing);
  }

  static print(...sections: Lines[]): { text: string; segments: Segment[]; starts: number[] } {
    const texts: string[] = [];
    let length = 0;
    const segments: Segment[] = [];
    function put(code: Code, origin?: Mapped): void {
      if (typeof code === 'string') {
        if (origin && code !== '') {
          const { span, verbatim, checked } = origin;
          segments.push({ start: length, end: length + code.length, span, verbatim, checked });
        }
        texts.push(code);
        length += code.length;
      } else if ('span' in code) put(code.code, code);
      else if ('grouped' in code) put(['(', code.grouped, ')'], origin);
      else for (const part of code) put(part, origin);
    }
    const starts = sections.map((section) => {
      const start = length;
      for (const { depth, code } of section.#lines) {
        if (code === undefined) continue;
        if (code !== '') put(indentOf(depth));
        put(code);
        put('\n');
      }
      if (length > start && section !== sections.at(-1)) put('\n');
      return start;
    });
    return { text: texts.join(''), segments, starts };
  }
}
