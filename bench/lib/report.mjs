export function median(samples) {
  const sorted = samples.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function figure(value) {
  return value.toLocaleString('en-US', { maximumSignificantDigits: 3 });
}

/** A figure that is less sure than this says nothing. */
const WIDEST_SPREAD = 0.25;

/** Half the range of the middle half of the samples, or of all if they are few, as a share of the median. */
function spreadOf(samples) {
  const sorted = samples.toSorted((a, b) => a - b);
  const skipped = sorted.length < 8 ? 0 : sorted.length >> 2;
  return (sorted.at(-1 - skipped) - sorted[skipped]) / 2 / median(samples);
}

export function withSpread(samples) {
  const spread = spreadOf(samples);
  return spread > WIDEST_SPREAD ? 'too noisy' : `${figure(median(samples))} ±${Math.round(spread * 100)}%`;
}

export const times = (ratio) => `${ratio.toFixed(ratio < 10 ? 2 : 1)}×`;

/** How many times as large `samples` are as `others`. They are compared round by round, which takes out slow moments. */
export function ratioOf(samples, others) {
  const ratios = samples.map((sample, round) => sample / others[round]);
  return spreadOf(ratios) > WIDEST_SPREAD ? 'too noisy' : times(median(ratios));
}

/** Prints a Markdown table whose first row is its head. */
export function printTable(title, [head, ...rows]) {
  const widths = head.map((_, column) => Math.max(3, ...[head, ...rows].map((row) => row[column].length)));
  const line = (cells) => `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`;
  console.log(
    [`\n${title}\n`, line(head), line(widths.map((width) => '-'.repeat(width))), ...rows.map(line)].join('\n'),
  );
}

/** Takes a sample of each contender in turn, round after round, so that a slow moment hits them all. Noise adds rounds, up to five times as many. */
export async function inTurns(rounds, contenders, sample) {
  const samples = new Map(contenders.map((contender) => [contender, []]));
  const isNoisy = (taken) => spreadOf(taken.map((each) => each.cpu ?? each)) > WIDEST_SPREAD;
  for (
    let round = 0;
    round < rounds || (round < rounds * 5 && rounds > 2 && [...samples.values()].some(isNoisy));
    round++
  ) {
    for (const contender of contenders) samples.get(contender).push(await sample(contender));
  }
  return samples;
}
