/** The first match of a global pattern at or after `from`; of a sticky one, exactly there. */
export function search(pattern: RegExp, text: string, from: number): RegExpExecArray | null {
  pattern.lastIndex = from;
  return pattern.exec(text);
}

/** Where a global pattern next matches, or the end of the text. */
export function indexOrEnd(pattern: RegExp, text: string, from: number): number {
  return search(pattern, text, from)?.index ?? text.length;
}
