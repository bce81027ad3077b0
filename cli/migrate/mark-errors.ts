// Whatever still does not compile gets a marker, so that the application builds and the rest of it can be tried.
import { notPortedPart } from './java/markers.ts';
import { piecesOf, type MarkupPiece, type Piece } from './java/pieces.ts';
import { lineAt, type Todo } from './todo.ts';

interface Range {
  readonly start: number;
  readonly end: number;
}

/** From a start tag to its end tag. */
function elementAt(pieces: readonly Piece[], tag: MarkupPiece): Range | undefined {
  if (tag.kind !== 'start') return tag.kind === 'end' ? undefined : tag;
  let depth = 0;
  for (const piece of pieces.slice(pieces.indexOf(tag))) {
    if ('name' in piece && piece.name === tag.name) depth += { start: 1, end: -1, empty: 0, directive: 0 }[piece.kind];
    if (depth === 0) return { start: tag.start, end: piece.end };
  }
  return undefined;
}

/** The smallest parts that can be taken out. A tag that does not exist goes wherever it stands. */
function partsToMark(text: string, offset: number, isMissingTag: boolean): Range[] {
  const pieces = piecesOf(text);
  const piece = pieces.find(({ start, end }) => start <= offset && offset < end);
  if (piece && 'name' in piece) {
    const tags =
      isMissingTag && piece.kind !== 'directive' && offset <= piece.start + 1
        ? pieces.filter((each): each is MarkupPiece => 'name' in each && each.name === piece.name)
        : [piece];
    return tags.flatMap((tag) => elementAt(pieces, tag) ?? []);
  }
  const start = text.lastIndexOf('${', offset);
  if (piece?.kind === 'text' && start >= piece.start) {
    const end = text.indexOf('}', start) + 1;
    if (end >= offset && end <= piece.end) return [{ start, end }];
  }
  const around = pieces.flatMap((each) => (each.kind === 'start' && elementAt(pieces, each)) || []);
  return around.filter((range) => range.start <= offset && offset < range.end).slice(-1);
}

export interface Fault {
  readonly file: string;
  readonly offset: number;
  readonly code: string;
  readonly message: string;
}

/** `text` with a marker in place of the fault. As a last resort the whole file goes, but for the directives that others need. */
export function markFault(
  text: string,
  { file, offset, code, message }: Fault,
  isLastResort: boolean,
  todos: Todo[],
): string {
  let parts = isLastResort ? [] : partsToMark(text, offset, /^TSP_(UNSUPPORTED|UNKNOWN_TAG)$/.test(code));
  const isWhole = parts.length === 0;
  if (isWhole) parts = [{ start: Number(text.startsWith('\ufeff')), end: text.length }];
  const isKept = (piece: Piece) =>
    piece.kind === 'directive' &&
    /^(attribute|variable|tag|page|taglib)$/.test(piece.name) &&
    !(piece.start <= offset && offset < piece.end);
  const kept = isWhole
    ? piecesOf(text)
        .filter(isKept)
        .map(({ start, end }) => text.slice(start, end).replace(/\s+/g, ' '))
    : [];
  let [result, at] = ['', 0];
  for (const { start, end } of parts) {
    if (start < at) continue;
    result += text.slice(at, start) + kept.join('') + notPortedPart(message, text.slice(start, end));
    todos.push({ what: message, file, line: lineAt(text, isWhole ? offset : start), isMarker: true });
    at = end;
  }
  return result + text.slice(at);
}
