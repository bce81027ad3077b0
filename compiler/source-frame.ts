import { sourceRow } from '../runtime/support/source-row.ts';
import type { Span } from './source-file.ts';

const LINES_AROUND = 2;
const WIDTH = 120;

/** The lines around a span, numbered, with the span underlined. */
export function frameOf({ source, start, end }: Span): string {
  const { line, column } = source.locate(start);
  // A minified page is one long line: show the part that matters.
  const from = column > WIDTH - 20 ? column - WIDTH / 2 : 0;
  const gutter = String(line + LINES_AROUND).length;
  const rows: string[] = [];
  for (let number = line - LINES_AROUND; number <= line + LINES_AROUND; number++) {
    const text = source.lineText(number)?.slice(from, from + WIDTH);
    if (text === undefined || (text === '' && number > line && source.lineText(number + 1) === undefined)) continue;
    const mark = number === line ? { column: column - from, width: end - start } : null;
    rows.push(sourceRow(number, printable(text), gutter, mark));
  }
  return rows.join('\n');
}

function printable(text: string): string {
  return text.replace(/[\0-\x08\x0a-\x1f\x7f-\x9f]/g, '\ufffd');
}
