import { memoize } from '../../support/bounded-cache.ts';
import { messageOf, runtimeError } from '../../support/errors/index.ts';
import { describe } from './values.ts';

/** What goes between the brackets of a character class. Java's are ASCII, where JavaScript's `\s` is not. */
const CLASSES = new Map(
  Object.entries({
    s: ' \\t-\\r',
    h: ' \\t\\xa0\\u1680\\u180e\\u2000-\\u200a\\u202f\\u205f\\u3000',
    'p{Alpha}': 'a-zA-Z',
    'p{Alnum}': 'a-zA-Z0-9',
    'p{ASCII}': '\\x00-\\x7f',
    'p{Blank}': ' \\t',
    'p{Cntrl}': '\\x00-\\x1f\\x7f',
    'p{Digit}': '0-9',
    'p{Graph}': '!-~',
    'p{Lower}': 'a-z',
    'p{Print}': ' -~',
    'p{Punct}': '!-/:-@\\[-`{-~',
    'p{Space}': ' \\t-\\r',
    'p{Upper}': 'A-Z',
    'p{XDigit}': '0-9a-fA-F',
  }),
);

const ESCAPES = new Map(
  Object.entries({
    A: '(?<![^])',
    z: '(?![^])',
    Z: '(?=\\r?\\n?(?![^]))',
    R: '(?:\\r\\n|[\\n-\\r\\x85\\u2028\\u2029])',
    e: '\\x1b',
    a: '\\x07',
  }),
);

const TOKEN = /\\Q[^]*?(?:\\E|$)|\\[pPx]\{[^}]*\}|\\[pP]\w|\\[^]|\{\d+(?:,\d*)?\}|[^]/gu;

const literal = (text: string) => text.replace(/[^\w]/gu, (c) => `\\u{${c.codePointAt(0)!.toString(16)}}`);

function translate(pattern: string): string {
  let source = '';
  let inClass = false;
  let previous = '';
  for (const [token] of pattern.matchAll(TOKEN)) {
    // A whole class cannot start a range, so Java takes the dash in [\w-.] as itself.
    if (token === '-' && inClass && /^\\[dhpsw]/i.test(previous)) source += literal(token);
    else if (token.startsWith('\\')) source += translateEscape(token.slice(1), inClass);
    else if (token === '}' || (token === ']' && !inClass)) source += literal(token);
    else if (token === '[' && inClass) throw new SyntaxError('a class inside a class is not supported');
    else {
      if (token === '[' || token === ']') inClass = token === '[';
      source += token;
    }
    previous = token;
  }
  return source;
}

function translateEscape(escape: string, inClass: boolean): string {
  if (escape.startsWith('Q')) return literal(escape.slice(1).replace(/\\E$/, ''));
  if (escape.startsWith('x{')) return `\\u${escape.slice(1)}`;
  if (/^[^a-z\d]/i.test(escape)) return literal(escape);
  const members = CLASSES.get(escape);
  if (members) return inClass ? members : `[${members}]`;
  const excluded = CLASSES.get(escape.charAt(0).toLowerCase() + escape.slice(1));
  if (excluded && !inClass) return `[^${excluded}]`;
  if (/^p/i.test(escape)) {
    const name = escape.slice(1).replace(/^\{|\}$/g, '');
    const isScript = /^Is(?!Alphabetic|Lowercase|Uppercase)\w{3}/.test(name);
    return `\\${escape.charAt(0)}{${name.replace(/^Is/, isScript ? 'Script=' : '')}}`;
  }
  return ESCAPES.get(escape) ?? `\\${escape}`;
}

function compile(pattern: string, whole: boolean): RegExp {
  const [prefix = '', flags = ''] = /^\(\?([imsu]+)\)/.exec(pattern) ?? [];
  try {
    const source = translate(pattern.slice(prefix.length));
    const allFlags = [...new Set(`${flags}gu`)].join('');
    return new RegExp(whole ? `(?<![^])(?:${source})(?![^])` : source, allFlags);
  } catch (error) {
    throw runtimeError('TSP_EL_BAD_REGEX', describe(pattern), messageOf(error).split(': ').at(-1)!);
  }
}

const anywhere = memoize(200, (pattern) => compile(pattern, false));
const entirely = memoize(200, (pattern) => compile(pattern, true));

export function matchesPattern(text: string, pattern: string): boolean {
  return text.search(entirely(pattern)) === 0;
}

export function replacePattern(text: string, pattern: string, replacement: string, limit: number): string {
  let result = '';
  let position = 0;
  let count = 0;
  for (const match of text.matchAll(anywhere(pattern))) {
    if (count++ === limit) break;
    result += text.slice(position, match.index) + expand(replacement, match, pattern);
    position = match.index + match[0].length;
  }
  return result + text.slice(position);
}

/** In Java's replacements `$0` and `${name}` are groups, and a backslash quotes. */
function expand(replacement: string, match: RegExpMatchArray, pattern: string): string {
  return replacement.replace(/\\([^])|\$\{(\w+)\}|\$(\d*)/g, (_, quoted?: string, name?: string, digits = '') => {
    if (quoted !== undefined) return quoted;
    if (name !== undefined && match.groups && name in match.groups) return match.groups[name] ?? '';
    const number = digits as string;
    for (let length = number.length; length > 0; length--) {
      const group = Number(number.slice(0, length));
      if (group < match.length) return (match[group] ?? '') + number.slice(length);
    }
    throw runtimeError('TSP_EL_BAD_REGEX', describe(pattern), `it has no group for the $ in ${describe(replacement)}`);
  });
}

/** Java's `split`: groups are not included, and with no limit empty parts at the end are dropped. */
export function splitByPattern(text: string, pattern: string, limit: number): string[] {
  const parts: string[] = [];
  let position = 0;
  for (const match of text.matchAll(anywhere(pattern))) {
    if (parts.length === limit - 1) break;
    if (match.index === 0 && match[0] === '') continue;
    parts.push(text.slice(position, match.index));
    position = match.index + match[0].length;
  }
  if (parts.length === 0) return [text];
  parts.push(text.slice(position));
  if (limit === 0) while (parts.at(-1) === '') parts.pop();
  return parts;
}
