/** The known name that `written` most likely was meant to be, if any is close. */
export function closest(written: string, known: Iterable<string>): string | undefined {
  const word = written.toLowerCase();
  let best;
  let least = Math.max(1, Math.floor(word.length / 3)) + 1;
  for (const name of known) {
    const other = name.toLowerCase();
    // A name that was cut short, such as one without its unit, is a likelier slip than its distance says.
    const cost = Math.min(distance(word, other), word.length > 3 && other.startsWith(word) ? 1.5 : Infinity);
    if (cost < least) [best, least] = [name, cost];
  }
  return best;
}

/** Insertions, deletions, changes and swaps of neighbours. */
export function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, index) => index)];
  for (let i = 1; i <= a.length; i++) {
    const above = rows[i - 1]!;
    const row = (rows[i] = [i]);
    for (let j = 1; j <= b.length; j++) {
      const swap =
        i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? rows[i - 2]![j - 2]! + 1 : Infinity;
      row[j] = Math.min(above[j]! + 1, row[j - 1]! + 1, above[j - 1]! + Number(a[i - 1] !== b[j - 1]), swap);
    }
  }
  return rows[a.length]![b.length]!;
}
