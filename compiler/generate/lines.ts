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

const DEEPEST_INDENT = 40;

/** Indented lines of code. */
export class Lines {
  depth = 0;
  /** What the lines being added stand for. */
  origin: Span | undefined;
  readonly #lines: Line[] = [];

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
    let text = '';
    const segments: Segment[] = [];
    function put(code: Code, origin?: Mapped): void {
      if (typeof code === 'string') {
        if (origin && code !== '') {
          const { span, verbatim, checked } = origin;
          segments.push({ start: text.length, end: text.length + code.length, span, verbatim, checked });
        }
        text += code;
      } else if ('span' in code) put(code.code, code);
      else for (const part of code) put(part, origin);
    }
    const starts = sections.map((section) => {
      const start = text.length;
      for (const { depth, code } of section.#lines) {
        if (code === undefined) continue;
        if (code !== '') text += '  '.repeat(Math.max(0, Math.min(depth, DEEPEST_INDENT)));
        put(code);
        text += '\n';
      }
      if (text.length > start && section !== sections.at(-1)) text += '\n';
      return start;
    });
    return { text, segments, starts };
  }
}
