import { runtimeError } from '../../support/errors/index.ts';
import { describe } from '../el/values.ts';

/** A pattern of Java's DecimalFormat, taken apart. */
export interface NumberPattern {
  positive: Affixes;
  negative: Affixes;
  minInteger: number;
  maxInteger: number;
  minFraction: number;
  maxFraction: number;
  /** Zero for no grouping. */
  groupSize: number;
  alwaysShowsDecimal: boolean;
  /** The least digits of the exponent; zero for plain notation. */
  exponentDigits: number;
  multiplier: number;
  isMoney: boolean;
}

export interface Affixes {
  prefix: string;
  suffix: string;
}

/** What the unquoted signs `-`, `%`, `¤` and `¤¤` stand for. */
type Signs = Record<string, string>;

interface Subpattern extends Affixes {
  number: string;
  signs: string[];
}

const TOKEN = /''|'(?:[^']|'')*'?|[#0,.]+(?:E0*)?|¤¤|[^]/g;

export function parseNumberPattern(pattern: string, signs: Signs): NumberPattern {
  const fail = (reason: string) => runtimeError('TSP_BAD_PATTERN', 'number', describe(pattern), reason);
  if (pattern.split("'").length % 2 === 0) throw fail("a ' is not closed");
  const [positive, negative, extra] = splitSubpatterns(pattern, signs);
  if (extra || (negative && positive.number === '')) throw fail('it has a ; out of place');
  const scales = positive.signs.filter((sign) => sign === '%' || sign === '‰');
  if (scales.length > 1) throw fail('it has more than one % or ‰');
  const digits = parseDigits(positive.number);
  if (!digits) throw fail('its digits must be in the order of #,##0.0#E0');

  const hasNegative =
    negative && !pattern.endsWith(';') && (negative.prefix !== positive.prefix || negative.suffix !== positive.suffix);
  return {
    positive,
    negative: hasNegative ? negative : { prefix: signs['-'] + positive.prefix, suffix: positive.suffix },
    ...digits,
    multiplier: scales.length === 0 ? 1 : scales[0] === '%' ? 100 : 1000,
    isMoney: positive.signs.some((sign) => sign.startsWith('¤')),
  };
}

function splitSubpatterns(pattern: string, signs: Signs): [Subpattern, ...Subpattern[]] {
  const blank = (): Subpattern => ({ prefix: '', number: '', suffix: '', signs: [] });
  let current = blank();
  const subpatterns: [Subpattern, ...Subpattern[]] = [current];
  for (const [token] of pattern.matchAll(TOKEN)) {
    if (token === ';') subpatterns.push((current = blank()));
    else if (/^[#0,.]/.test(token)) current.number += token;
    else {
      current.signs.push(token);
      current[current.number === '' ? 'prefix' : 'suffix'] += signs[token] ?? unquote(token);
    }
  }
  return subpatterns;
}

/** The text of one token, which may be in quotes. Two quotes stand for one. */
export function unquote(token: string): string {
  if (token === "''") return "'";
  return token.startsWith("'") ? token.slice(1, -1).replaceAll("''", "'") : token;
}

function parseDigits(number: string) {
  const [mantissa = '', exponent] = number.split('E');
  const shape = /^(#*)(0*)(?:(\.)(0*)(#*))?$/.exec(mantissa.replaceAll(',', ''));
  const grouped = mantissa.split('.')[0]!;
  if (!shape || grouped.endsWith(',') || (exponent !== undefined && !/^0+$/.test(exponent))) return null;
  const [, optional = '', required = '', point, requiredFraction = '', optionalFraction = ''] = shape;
  const integerCount = optional.length + required.length;
  const maxFraction = requiredFraction.length + optionalFraction.length;
  // Around a point, Java reads "#.##" as "0.##" and ".##" as ".0#".
  const hasNoZero = point !== undefined && required === '' && requiredFraction === '';
  return {
    minInteger: hasNoZero ? Math.min(integerCount, 1) : required.length,
    maxInteger: exponent ? integerCount : Infinity,
    minFraction: hasNoZero && integerCount === 0 ? Math.min(maxFraction, 1) : requiredFraction.length,
    maxFraction,
    groupSize: grouped.includes(',') ? grouped.length - grouped.lastIndexOf(',') - 1 : 0,
    alwaysShowsDecimal: point !== undefined && (integerCount === 0 || maxFraction === 0),
    exponentDigits: exponent?.length ?? 0,
  };
}
