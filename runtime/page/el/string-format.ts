import { memoize } from '../../support/bounded-cache.ts';
import { runtimeError } from '../../support/errors/index.ts';
import { toNumber, toText } from './coerce.ts';
import { describe } from './values.ts';

const SPECIFIER = /%(?:(\d+)\$)?([-+ 0,(]*)(\d{1,4})?(?:\.(\d{1,2}))?([^]?)/g;

/** By the number of fraction digits, with a comma after it for grouping. */
const decimalFormat = memoize(42, (key) => {
  const digits = Number.parseInt(key, 10);
  const useGrouping = key.endsWith(',');
  return new Intl.NumberFormat('en-US', { useGrouping, minimumFractionDigits: digits, maximumFractionDigits: digits });
});

/** Java's `String.format` for `%s %d %f %x %o %b %c %n %%`, with English separators. */
export function formatString(pattern: string, args: readonly unknown[]): string {
  const fail = (reason: string) => runtimeError('TSP_BAD_PATTERN', 'format', describe(pattern), reason);
  let next = 0;
  return pattern.replace(SPECIFIER, (specifier, ...groups: (string | undefined)[]) => {
    const [position, flags = '', width = 0, precision, conversion = ''] = groups;
    if (conversion === '%') return '%';
    if (conversion === 'n') return '\n';
    const index = position ? Number(position) - 1 : next++;
    if (index >= args.length) throw fail(`there is no argument for ${specifier}`);
    const text = convert(args[index], conversion.toLowerCase(), flags, precision ? Number(precision) : undefined);
    if (text === null) throw fail(`${specifier} is not supported`);
    const padded = pad(text, flags, Number(width));
    return /[A-Z]/.test(conversion) ? padded.toUpperCase() : padded;
  });
}

function convert(value: unknown, conversion: string, flags: string, precision?: number): string | null {
  if (conversion === 'b') return String(value != null && value !== false);
  if (!/^[scdfxo]$/.test(conversion)) return null;
  if (value == null) return 'null';
  if (conversion === 'c' && typeof value === 'number') return String.fromCodePoint(value);
  if (conversion === 's' || conversion === 'c') return toText(value).slice(0, precision);
  const number = typeof value === 'bigint' ? value : toNumber(value);
  if (typeof number === 'number' && !Number.isFinite(number)) return String(number);
  if (conversion === 'x' || conversion === 'o') {
    return BigInt.asUintN(64, typeof number === 'number' ? BigInt(Math.trunc(number)) : number).toString(
      conversion === 'x' ? 16 : 8,
    );
  }
  const digits = conversion === 'd' ? 0 : Math.min(precision ?? 6, 20);
  const magnitude = decimalFormat(`${digits}${flags.includes(',') ? ',' : ''}`).format(number < 0 ? -number : number);
  if (number < 0) return flags.includes('(') ? `(${magnitude})` : `-${magnitude}`;
  return (/[+ ]/.exec(flags)?.[0] ?? '') + magnitude;
}

function pad(text: string, flags: string, width: number): string {
  if (flags.includes('-')) return text.padEnd(width);
  if (!flags.includes('0')) return text.padStart(width);
  const sign = /^[-+ (]/.exec(text)?.[0] ?? '';
  return sign + text.slice(sign.length).padStart(width - sign.length, '0');
}
