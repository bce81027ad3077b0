/** What is wrong in a line: `width` characters from `column`, which counts from 1. */
interface Mark {
  column: number;
  width: number;
}

/** A line of source behind its number, which is padded to `gutter`. A marked line gets an underline as a second row. */
export function sourceRow(number: number, text: string, gutter: number, mark: Mark | null): string {
  const row = `${mark ? '>' : ' '} ${String(number).padStart(gutter)} | ${text}`.trimEnd();
  if (mark === null) return row;
  const indent = text.slice(0, mark.column - 1).replace(/[^\t]/g, ' ');
  const width = Math.max(1, Math.min(mark.width, text.length - indent.length));
  return `${row}\n  ${' '.repeat(gutter)} | ${indent}${'^'.repeat(width)}`;
}
