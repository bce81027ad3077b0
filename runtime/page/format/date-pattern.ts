import { runtimeError } from '../../support/errors/index.ts';
import { describe } from '../el/values.ts';
import { unquote } from './number-pattern.ts';

/** A run of one letter, such as `MMM`. */
export interface DateField {
  readonly letter: string;
  readonly count: number;
}

/** A pattern of Java's SimpleDateFormat: fields and the text between them. */
export type DatePattern = readonly (DateField | string)[];

const LETTERS = 'GyYMLwWDdFEuaHkKhmsSzZX';

export function parseDatePattern(pattern: string): DatePattern {
  const fail = (reason: string) => runtimeError('TSP_BAD_PATTERN', 'date', describe(pattern), reason);
  if (pattern.split("'").length % 2 === 0) throw fail("a ' is not closed");
  return Array.from(pattern.matchAll(/''|'(?:[^']|'')*'|([a-zA-Z])\1*|[^a-zA-Z']+/g), ([token, letter]) => {
    if (letter === undefined) return unquote(token);
    if (!LETTERS.includes(letter)) throw fail(`${letter} is not a field. Put text in quotes: '${token}'`);
    if (letter === 'X' && token.length > 3) throw fail('X may be repeated three times at most');
    return { letter, count: token.length };
  });
}

export function isNumericField({ letter, count }: DateField): boolean {
  return letter === 'M' || letter === 'L' ? count < 3 : !'GEazZX'.includes(letter);
}
