import { runtimeError } from '../../support/errors/index.ts';
import { describe } from '../el/values.ts';

/** `{index}`, `{index,type}` or `{index,type,style}`. */
export interface Placeholder {
  readonly index: number;
  readonly type: '' | 'number' | 'date' | 'time' | 'choice';
  readonly style: string;
}

/** One arm of a choice: it applies from `limit` on, or only above it. */
interface Choice {
  readonly limit: number;
  readonly isAbove: boolean;
  readonly text: string;
}

const fail = (pattern: string, reason: string) => runtimeError('TSP_BAD_PATTERN', 'message', describe(pattern), reason);

/** Takes a pattern of Java's MessageFormat apart. */
export function parseMessagePattern(pattern: string): (Placeholder | string)[] {
  const parts: (Placeholder | string)[] = [];
  let text = '';
  let isQuoted = false;
  for (let index = 0; index < pattern.length; index++) {
    const character = pattern.charAt(index);
    if (pattern.startsWith("''", index)) text += pattern.charAt(index++);
    else if (character === "'") isQuoted = !isQuoted;
    else if (character !== '{' || isQuoted) text += character;
    else {
      const end = closingBrace(pattern, index);
      parts.push(text, parsePlaceholder(pattern.slice(index + 1, end), pattern));
      text = '';
      index = end;
    }
  }
  return [...parts, text].filter((part) => part !== '');
}

function closingBrace(pattern: string, start: number): number {
  let depth = 0;
  let isQuoted = false;
  for (let index = start; index < pattern.length; index++) {
    const character = pattern[index];
    if (character === "'") isQuoted = !isQuoted;
    else if (!isQuoted && character === '{') depth++;
    else if (!isQuoted && character === '}' && --depth === 0) return index;
  }
  throw fail(pattern, 'a { is not closed');
}

function parsePlaceholder(content: string, pattern: string): Placeholder {
  const [index = '', written = '', ...style] = content.split(',');
  if (!/^\d+$/.test(index)) throw fail(pattern, `{${index}} is not an argument's number. For a brace, write '{'`);
  const type = written.trim().toLowerCase();
  if (type !== '' && type !== 'number' && type !== 'date' && type !== 'time' && type !== 'choice') {
    throw fail(pattern, `${type} is not one of number, date, time and choice`);
  }
  return { index: Number(index), type, style: style.join(',') };
}

/** Takes apart `0#none|1#one|1<many`. */
export function parseChoices(pattern: string): [Choice, ...Choice[]] {
  const choices: Choice[] = [];
  for (const [arm] of pattern.matchAll(/(?:'[^']*'?|[^|'])+/g)) {
    const [, written, relation, quoted = ''] = /^([^#<≤]*)([#<≤])([^]*)$/.exec(arm) ?? [];
    if (written === undefined) continue;
    const limit = written.trim() === '' ? Number.NaN : Number(written.replace('∞', 'Infinity'));
    const isAbove = relation === '<';
    const previous = choices.at(-1);
    if (Number.isNaN(limit)) throw fail(pattern, `the limit ${describe(written)} is not a number`);
    if (previous && (limit < previous.limit || (limit === previous.limit && (previous.isAbove || !isAbove)))) {
      throw fail(pattern, 'its limits must rise');
    }
    choices.push({ limit, isAbove, text: quoted.replace(/'('?)/g, '$1') });
  }
  const [first, ...others] = choices;
  if (!first) throw fail(pattern, 'a choice looks like 0#none|1#one|1<many');
  return [first, ...others];
}
