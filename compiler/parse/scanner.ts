import { compileError } from '../compile-error.ts';
import type { SourceFile, Span } from '../source-file.ts';

const SPACE = /\s*/y;

/** A position in a source file. */
export class Scanner {
  readonly source: SourceFile;
  readonly text: string;
  at = 0;

  constructor(source: SourceFile) {
    this.source = source;
    this.text = source.text;
  }

  get done(): boolean {
    return this.at >= this.text.length;
  }

  sees(literal: string): boolean {
    return this.text.startsWith(literal, this.at);
  }

  accept(literal: string): boolean {
    if (!this.sees(literal)) return false;
    this.at += literal.length;
    return true;
  }

  /** Matches a sticky pattern here without moving. */
  peek(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    return pattern.exec(this.text);
  }

  match(pattern: RegExp): string | undefined {
    const text = this.peek(pattern)?.[0];
    this.at += text?.length ?? 0;
    return text;
  }

  skipSpace(): void {
    this.match(SPACE);
  }

  /** Moves past `closing`, and returns what lay before it. */
  until(closing: string, opening: Span, what: string): Span {
    const end = this.text.indexOf(closing, this.at);
    if (end < 0) throw compileError('TSP_UNCLOSED', opening, what, closing);
    const span = this.source.span(this.at, end);
    this.at = end + closing.length;
    return span;
  }

  since(start: number): Span {
    return this.source.span(start, this.at);
  }

  here(): Span {
    return this.source.span(this.at, Math.min(this.at + 1, this.text.length));
  }
}
