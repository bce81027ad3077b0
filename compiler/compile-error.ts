import type { CompileErrorCode } from '../runtime/support/errors/codes.ts';
import { TspagesError } from '../runtime/support/errors/index.ts';
import { relativePath } from '../runtime/support/files.ts';
import { compilerErrors } from './errors.ts';
import { locate, type Location, type Span } from './source-file.ts';
import { frameOf } from './source-frame.ts';

/** A mistake in a page, or a warning about one. */
export class CompileError extends TspagesError {
  override name = 'CompileError';
  /** An absolute path. */
  readonly file: string;
  /** From 1. */
  readonly line: number;
  /** From 1. */
  readonly column: number;
  /** The author's source around the mistake. */
  readonly frame: string;
  /** The way out. */
  readonly hint: string;
  /** The includes and tags that led to `file`, innermost first. */
  readonly chain: Location[] = [];
  readonly #span: Span;

  /** @internal */
  constructor(code: string, span: Span, message: string, hint = '') {
    super(code, message);
    ({ file: this.file, line: this.line, column: this.column } = locate(span));
    this.frame = frameOf(span);
    this.hint = hint;
    this.#span = span;
    this.#extendChain(span.source.includedAt);
  }

  /** @internal */
  get span(): Span {
    return this.#span;
  }

  /** @internal Notes that the faulty file was reached through the tag at `span`. */
  reachedFrom(span: Span): this {
    this.#extendChain(span);
    return this;
  }

  /** The whole report, with paths from `dir`. */
  describe(dir: string, severity: 'error' | 'warning' = 'error'): string {
    const name = ({ file, line, column }: Location) => `${relativePath(dir, file)}:${line}:${column}`;
    const lines = [`${name(this)}: ${severity} ${this.code}: ${this.message}`, this.frame];
    for (const link of this.chain) lines.push(`  from ${name(link)}`);
    if (this.hint !== '') lines.push(`  ${this.hint}`);
    return lines.join('\n');
  }

  #extendChain(first: Span | undefined): void {
    for (let span = first; span !== undefined; span = span.source.includedAt) this.chain.push(locate(span));
    // The compiler's own frames would only hide the author's.
    const frames = [this, ...this.chain].map(({ file, line, column }) => `\n    at ${file}:${line}:${column}`);
    this.stack = `${this.name}: ${this.message}${this.hint && ` ${this.hint}`}${frames.join('')}`;
  }
}

export function compileError<C extends CompileErrorCode>(
  code: C,
  span: Span,
  ...details: Parameters<(typeof compilerErrors)[C]>
): CompileError {
  const explain: (...details: never[]) => readonly [string, string] = compilerErrors[code];
  return new CompileError(code, span, ...explain(...(details as never[])));
}
