import { detach } from '../../support/detach.ts';
import { messageOf, runtimeError } from '../../support/errors/index.ts';
import { escapeRegExp } from '../../support/escape-regexp.ts';

/** What stands between two slashes of a pattern. */
export type Segment =
  | { kind: 'literal'; text: string }
  | { kind: 'variable'; name: string }
  /** `groups` are the regex's groups that hold `names`. */
  | { kind: 'regex'; regex: RegExp; names: string[]; groups: string[] }
  /** Any number of segments: `**` or `{*name}`. */
  | { kind: 'rest'; name: string | null };

type Token = { kind: 'text'; text: string } | { kind: '?' | '*' } | { kind: 'capture'; name: string; regex?: string };

/** A path with `{name}`, `{name:regex}`, `?`, `*`, and at most one `**` or `{*name}`. */
export class PathPattern {
  readonly text: string;
  readonly segments: readonly Segment[];
  readonly variableNames: readonly string[];
  /** The same for two patterns that differ only in the names of their variables. */
  readonly shape: string;
  readonly #restIndex: number;
  /** Compared from left to right; lower is more specific. */
  readonly #rank: readonly number[];

  constructor(text: string) {
    this.text = text.startsWith('/') ? text : `/${text}`;
    const tokens = tokenize(this.text);
    this.segments = tokens.map((parts, i) => toSegment(parts, i === tokens.length - 1, this.text));
    this.variableNames = this.segments.flatMap(namesOf);
    this.shape = JSON.stringify(this.segments.map(shapeOf));
    this.#restIndex = this.segments.findIndex((segment) => segment.kind === 'rest');
    this.#rank = rankOf(tokens, this.segments);

    if (this.segments.findLastIndex((segment) => segment.kind === 'rest') !== this.#restIndex) {
      throw badPattern(this.text, 'has more than one ** or {*name}');
    }
    const repeated = this.variableNames.find((name, i) => this.variableNames.indexOf(name) !== i);
    if (repeated !== undefined) throw badPattern(this.text, `has the variable {${repeated}} twice`);
  }

  get isLiteral(): boolean {
    return this.segments.every((segment) => segment.kind === 'literal');
  }

  /** Negative if this pattern is the more specific. */
  compareTo(other: PathPattern): number {
    for (const [i, rank] of this.#rank.entries()) {
      const difference = rank - (other.#rank[i] ?? rank);
      if (difference !== 0) return difference;
    }
    return 0;
  }

  /** The variables in the segments of a path that is known to match. */
  variablesIn(parts: readonly string[]): Map<string, string> {
    const variables = new Map<string, string>();
    let at = 0;
    for (const segment of this.segments) {
      if (segment.kind === 'rest') {
        const taken = parts.slice(at, (at += parts.length - this.segments.length + 1));
        if (segment.name !== null) variables.set(segment.name, taken.map((part) => `/${part}`).join(''));
        continue;
      }
      const part = parts[at++]!;
      if (segment.kind === 'variable') variables.set(segment.name, detach(part));
      else if (segment.kind === 'regex' && segment.names.length > 0) {
        const found = segment.regex.exec(part)!.groups!;
        segment.names.forEach((name, i) => variables.set(name, detach(found[segment.groups[i]!] ?? '')));
      }
    }
    return variables;
  }
}

/** The segments of a path that starts with a slash. */
export function splitPath(path: string): string[] {
  // Several times quicker than String.split, which leaves optimized code.
  const parts: string[] = [];
  let start = 1;
  for (let end; (end = path.indexOf('/', start)) >= 0; start = end + 1) parts.push(path.slice(start, end));
  parts.push(path.slice(start));
  return parts;
}

function badPattern(pattern: string, problem: string): Error {
  return runtimeError('TSP_BAD_PATH_PATTERN', pattern, problem);
}

function tokenize(pattern: string): Token[][] {
  const segments: Token[][] = [];
  for (let i = 0; i < pattern.length; i++) {
    const char = pattern[i]!;
    const tokens = segments.at(-1) ?? [];
    const last = tokens.at(-1);
    if (char === '/') segments.push([]);
    else if (char === '?' || char === '*') tokens.push({ kind: char });
    else if (char === '}') throw badPattern(pattern, 'has a } with no {');
    else if (char === '{') {
      const end = closingBrace(pattern, i);
      const [, name, regex] =
        /^(\*?[\p{ID_Start}_$][\p{ID_Continue}$-]*)(?::(.+))?$/su.exec(pattern.slice(i + 1, end)) ?? [];
      if (name === undefined)
        throw badPattern(pattern, `has ${pattern.slice(i, end + 1)}; write {name} or {name:regex}`);
      tokens.push({ kind: 'capture', name, regex });
      i = end;
    } else if (char === ':' && last === undefined && /\w/.test(pattern[i + 1] ?? '')) {
      throw badPattern(pattern, 'has a variable with a colon; write {name}');
    } else if (last?.kind === 'text') last.text += char;
    else tokens.push({ kind: 'text', text: char });
  }
  return segments;
}

function closingBrace(pattern: string, open: number): number {
  for (let i = open, depth = 0; i < pattern.length; i++) {
    if (pattern[i] === '\\') i++;
    else if (pattern[i] === '{') depth++;
    else if (pattern[i] === '}' && --depth === 0) return i;
  }
  throw badPattern(pattern, 'has a { with no }');
}

function toSegment(tokens: Token[], isLast: boolean, pattern: string): Segment {
  const [first = { kind: 'text', text: '' }, second] = tokens;
  if (tokens.length === 2 && first.kind === '*' && second?.kind === '*') return { kind: 'rest', name: null };
  if (second === undefined) {
    if (first.kind === 'text') return { kind: 'literal', text: first.text };
    // As in Spring, `/admin/*` covers `/admin/`.
    if (first.kind === '*') return { kind: 'regex', regex: isLast ? /^/ : /^./s, names: [], groups: [] };
    if (first.kind === 'capture' && first.regex === undefined) {
      const { name } = first;
      return name.startsWith('*') ? { kind: 'rest', name: name.slice(1) } : { kind: 'variable', name };
    }
  }
  return toRegexSegment(tokens, pattern);
}

function toRegexSegment(tokens: Token[], pattern: string): Segment {
  const names: string[] = [];
  const groups: string[] = [];
  let source = '';
  // What was matched since the last open-ended part, or null before the first.
  let separator: string | null = null;
  for (const token of tokens) {
    if (token.kind === 'text' || token.kind === '?') {
      const piece = token.kind === 'text' ? escapeRegExp(token.text) : '.';
      source += piece;
      if (separator !== null) separator += piece;
      continue;
    }
    let body = token.kind === 'capture' ? token.regex : undefined;
    if (body === undefined) {
      if (separator === '') throw badPattern(pattern, 'has two open-ended parts in a row; ** must be a whole segment');
      // The earlier part is greedy and takes every separator that it can. Saying so here keeps a long path from
      // being tried in all its combinations.
      const repeat = token.kind === '*' ? '*' : '+';
      body = separator === null ? `.${repeat}` : `(?:(?!${separator}.).)${repeat}`;
      separator = '';
    } else separator = null;
    if (token.kind === 'capture') {
      if (token.name.startsWith('*')) throw badPattern(pattern, `has {${token.name}}, which must be a whole segment`);
      groups.push(`$${names.push(token.name)}`);
      source += `(?<${groups.at(-1)}>${body})`;
    } else source += body;
  }
  return { kind: 'regex', regex: compile(`^${source}$`, pattern), names, groups };
}

function compile(source: string, pattern: string): RegExp {
  let failure: unknown;
  // Unicode mode refuses needless escapes such as \- that Java allows.
  for (const flags of ['su', 's']) {
    try {
      return new RegExp(source, flags);
    } catch (error) {
      failure = error;
    }
  }
  throw badPattern(pattern, `has a regex that is not valid (${messageOf(failure).split(': ').at(-1)})`);
}

function namesOf(segment: Segment): string[] {
  if (segment.kind === 'regex') return segment.names;
  return segment.kind === 'literal' || segment.name === null ? [] : [segment.name];
}

function shapeOf(segment: Segment): string[] {
  if (segment.kind === 'literal') return [segment.kind, segment.text];
  return segment.kind === 'regex' ? [segment.kind, segment.regex.source] : [segment.kind];
}

/** Spring's order, and then two rules where Spring gives up: a regex beats a bare variable, and earlier text wins. */
function rankOf(tokens: Token[][], segments: readonly Segment[]): number[] {
  const fixed = tokens.filter((_, i) => segments[i]!.kind !== 'rest').flat();
  const count = (test: (token: Token) => boolean) => fixed.filter(test).length;
  const length = fixed.reduce((sum, token) => sum + (token.kind === 'text' ? token.text.length : 1), tokens.length);
  const hasRest = segments.some((segment) => segment.kind === 'rest');
  return [
    hasRest ? 1 : 0,
    hasRest ? -length : 0,
    count((token) => token.kind === '*'),
    count((token) => token.kind === 'capture'),
    -length,
    count((token) => token.kind === '?'),
    count((token) => token.kind === 'capture' && token.regex === undefined),
    ...segments.map((segment) => (segment.kind === 'literal' ? 0 : 1)),
  ];
}
