export function median(samples) {
  const sorted = samples.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function figure(value) {
  return value.toLocaleString('en-US', { maximumSignificantDigits: 3 });
}

/** The median, and half the range as a share of it. */
export function withSpread(samples) {
  const spread = (Math.max(...samples) - Math.min(...samples)) / 2 / median(samples);
  return `${figure(median(samples))} ±${Math.round(spread * 100)}%`;
}

export const times = (ratio) => `${ratio.toFixed(ratio < 10 ? 2 : 1)}×`;

/** Prints a Markdown table whose first row is its head. */
export function printTable(title, [head, ...rows]) {
  const widths = head.map((_, column) => Math.max(3, ...[head, ...rows].map((row) => row[column].length)));
  const line = (cells) => `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`;
  console.log(
    [`\n${title}\n`, line(head), line(widths.map((width) => '-'.repeat(width))), ...rows.map(line)].join('\n'),
  );
}

/** Takes a sample of each contender in turn, round after round, so that a slow moment hits them all. */
export async function inTurns(rounds, contenders, sample) {
  const samples = new Map(contenders.map((contender) => [contender, []]));
  for (let round = 0; round < rounds; round++) {
    for (const contender of contenders) samples.get(contender).push(await sample(contender));
  }
  return samples;
}
