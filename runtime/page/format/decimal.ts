/** A magnitude of 0.`digits` × 10^`point`, with no zeros at either end of `digits`. Zero has none. */
export interface Decimal {
  readonly digits: string;
  readonly point: number;
}

const ZERO: Decimal = { digits: '', point: 0 };

/** Reads an unsigned number as JavaScript prints it. */
export function toDecimal(text: string): Decimal {
  const e = text.indexOf('e');
  const mantissa = e < 0 ? text : text.slice(0, e);
  const dot = mantissa.indexOf('.');
  const digits = dot < 0 ? mantissa : mantissa.slice(0, dot) + mantissa.slice(dot + 1);
  let start = 0;
  while (digits.charCodeAt(start) === 0x30) start++;
  const exponent = e < 0 ? 0 : Number(text.slice(e + 1));
  return trimmed(digits, start, digits.length, (dot < 0 ? digits.length : dot) - start + exponent);
}

function trimmed(digits: string, start: number, limit: number, point: number): Decimal {
  let end = limit;
  while (end > start && digits.charCodeAt(end - 1) === 0x30) end--;
  return end === start ? ZERO : { digits: digits.slice(start, end), point };
}

/**
 * Keeps `count` digits, rounding half to even. `binary` is the double that the digits were printed from, if any:
 * 2.675 looks like a tie, but the double is a little less.
 */
export function round(value: Decimal, count: number, binary: number | null): Decimal {
  const { digits, point } = value;
  if (count >= digits.length) return value;
  if (count < 0) return ZERO;
  if (!roundsUp(digits, count, binary)) return trimmed(digits, 0, count, point);
  let last = count - 1;
  while (last >= 0 && digits.charCodeAt(last) === 0x39) last--;
  if (last < 0) return { digits: '1', point: point + 1 };
  return { digits: digits.slice(0, last) + String.fromCharCode(digits.charCodeAt(last) + 1), point };
}

function roundsUp(digits: string, count: number, binary: number | null): boolean {
  const next = digits.charCodeAt(count);
  if (next !== 0x35 || count + 1 < digits.length) return next >= 0x35;
  // oxlint-disable-next-line number-arg-out-of-range -- the limit has been 100 since ES2018
  const exact = binary === null ? digits : toDecimal(binary.toPrecision(60)).digits;
  if (exact !== digits) return exact > digits;
  return count > 0 && digits.charCodeAt(count - 1) % 2 === 1;
}

/** By width and value. They are made as they are needed, which keeps the start short. */
const small = Array.from<string | undefined>({ length: 4000 });

/** A whole number with zeros before it. Dates and amounts need many small ones. */
export function padded(value: number, width: number): string {
  if (value >= 1000 || width > 3) return String(value).padStart(width, '0');
  return (small[width * 1000 + value] ??= String(value).padStart(width, '0'));
}
