/** A range of a source file, in UTF-16 offsets. */
export interface Span {
  readonly source: SourceFile;
  readonly start: number;
  readonly end: number;
}

/** A place as people name it; `line` and `column` count from 1. */
export interface Location {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** The decoded text of a page, a tag file or an included file. */
export class SourceFile {
  /** From the document root, as in a URL: `/WEB-INF/pages/list.tsp`. */
  readonly path: string;
  /** On disk. */
  readonly file: string;
  readonly text: string;
  /** The `include` directive that brought this file in. */
  readonly includedAt: Span | undefined;
  #lineStarts: number[] | undefined;

  constructor(path: string, file: string, text: string, includedAt?: Span) {
    this.path = path;
    this.file = file;
    this.text = text;
    this.includedAt = includedAt;
  }

  span(start: number, end = start): Span {
    return { source: this, start, end };
  }

  locate(offset: number): Location {
    const starts = this.#starts();
    let low = 0;
    for (let high = starts.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return { file: this.file, line: low + 1, column: offset - starts[low]! + 1 };
  }

  /** Without its line end; `undefined` outside the file. */
  lineText(line: number): string | undefined {
    const starts = this.#starts();
    if (line < 1 || line > starts.length) return undefined;
    return this.text.slice(starts[line - 1], starts[line]).replace(/\r?\n?$/, '');
  }

  #starts(): number[] {
    this.#lineStarts ??= [0, ...Array.from(this.text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)];
    return this.#lineStarts;
  }
}

export function locate(span: Span): Location {
  return span.source.locate(span.start);
}

export function textOf(span: Span): string {
  return span.source.text.slice(span.start, span.end);
}
