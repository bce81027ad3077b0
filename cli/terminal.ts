const CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 };

export function paint(style: keyof typeof CODES, text: string): string {
  return process.stdout.isTTY && process.stdout.hasColors() ? `\x1b[${CODES[style]}m${text}\x1b[0m` : text;
}

export function elapsedSince(startedAt: number): string {
  const ms = performance.now() - startedAt;
  return ms < 1000 ? `${ms.toFixed(ms < 10 ? 1 : 0)} ms` : `${(ms / 1000).toFixed(1)} s`;
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}
