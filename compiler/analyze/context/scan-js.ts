import type { Draft, JsContext } from './context.ts';
import { search } from './search.ts';

const TOKEN = /\s+|([\p{ID_Continue}$]+)|<!--|\/[/*]|\+\+|--|\.\.\.|[^]/uy;
const BEFORE_EXPRESSION =
  /^(?:await|break|case|continue|delete|do|else|in|instanceof|new|of|return|throw|typeof|void|yield)$/;
const BEFORE_CONDITION = /^(?:if|for|while|with)$/;
const BEFORE_NAME = /^(?:var|let|const|function|class)$/;
const REST_OF_REGEX = /[^\s/][^\n/]{0,200}\//y;
/** No operand starts so. */
const ONLY_REGEX = /[\\^|?[]|\.\D|\(\?/y;
const REST_OF_TEXT = /[^\s/][^\n/]*$/y;

/** For each state but code, the characters that may end it. A line end in a string is a syntax error, and ends it too. */
const STOPS = {
  single: /\\(?:\r\n|[^]|$)|['\n\r]/g,
  double: /\\(?:\r\n|[^]|$)|["\n\r]/g,
  template: /\\(?:[^]|$)|`|\$(?:\{|$)/g,
  regex: /\\(?:[^]|$)|[/[\n\r]/g,
  class: /\\(?:[^]|$)|[\]\n\r]/g,
  lineComment: /[\n\r\u2028\u2029]/g,
  blockComment: /\*(?:\/|$)/g,
};
const OPENERS = new Map<string, JsContext['state']>([
  ["'", 'single'],
  ['"', 'double'],
  ['`', 'template'],
]);

export function scanJs(context: JsContext, text: string): JsContext {
  return text === '' ? context : new JsScanner(context, text).run();
}

/** Decides a `/` that the text ended in, now that no `/` or `*` follows it. */
export function settleSlash(context: JsContext): JsContext {
  if (context.last !== '/') return context;
  return { ...context, last: '', slash: 'regex', state: context.slash === 'regex' ? 'regex' : 'code' };
}

class JsScanner {
  readonly #c: Draft<JsContext>;
  readonly #braces: number[];
  readonly #text: string;
  #at = 0;
  #previous = '';
  #isInDoubt = false;
  /** For each parenthesis opened in this text, whether a statement follows it. */
  readonly #conditions: boolean[] = [];

  constructor(context: JsContext, text: string) {
    const unread = context.last === 'name' || context.last === '-' || context.last === '?' ? '' : context.last;
    this.#braces = [...context.braces];
    this.#c = { ...context, last: '', braces: this.#braces };
    this.#text = unread + text;
  }

  run(): JsContext {
    while (this.#at < this.#text.length) {
      if (this.#c.state === 'code') this.#readToken();
      else this.#readLiteral(STOPS[this.#c.state]);
    }
    if (this.#isInDoubt) this.#c.last = '?';
    return this.#c;
  }

  #readToken(): void {
    const c = this.#c;
    const [token, word] = search(TOKEN, this.#text, this.#at)!;
    this.#at += token.length;
    if (token.trim() === '') {
      c.last = BEFORE_NAME.test(this.#previous) ? 'name' : '';
      return;
    }
    c.last = '';
    if (token === '//' || token === '<!--') c.state = 'lineComment';
    else if (token === '/*') c.state = 'blockComment';
    else if (token === '/') this.#readSlash();
    else if (word === undefined) this.#readPunctuator(token);
    else {
      const isMember = this.#previous === '.';
      c.slash = !isMember && BEFORE_EXPRESSION.test(word) ? 'regex' : 'division';
      c.last = 'name';
      this.#previous = isMember ? '' : word;
      return;
    }
    this.#previous = token;
  }

  #readSlash(): void {
    const c = this.#c;
    if (this.#at === this.#text.length) {
      c.last = '/';
      return;
    }
    // Where branches disagree, a regular expression shows itself by closing on the same line.
    const follows = (pattern: RegExp) => c.slash === 'unknown' && search(pattern, this.#text, this.#at) !== null;
    if (c.slash === 'regex' || follows(REST_OF_REGEX) || follows(ONLY_REGEX)) c.state = 'regex';
    else this.#isInDoubt ||= follows(REST_OF_TEXT);
    c.slash = 'regex';
  }

  #readPunctuator(token: string): void {
    const c = this.#c;
    c.state = OPENERS.get(token) ?? 'code';
    if (token === '.') c.last = 'name';
    else if (token.endsWith('-')) c.last = '-';

    if (token === '(') this.#conditions.push(BEFORE_CONDITION.test(this.#previous));
    if (token === ')') c.slash = this.#conditions.pop() ? 'regex' : 'division';
    else if (token === ']' || token === '.') c.slash = 'division';
    else if (token !== '++' && token !== '--') c.slash = 'regex';

    if (this.#braces.length === 0 || (token !== '{' && token !== '}')) return;
    const depth = this.#braces.pop()! + (token === '{' ? 1 : -1);
    if (depth >= 0) this.#braces.push(depth);
    else Object.assign(c, { state: 'template', slash: 'regex' });
  }

  #readLiteral(stops: RegExp): void {
    const c = this.#c;
    const match = search(stops, this.#text, this.#at);
    this.#at = match ? match.index + match[0].length : this.#text.length;
    const stop = match?.[0];
    if (stop === '\\' || stop === '$' || stop === '*') c.last = stop;
    else if (stop === undefined || stop.startsWith('\\')) return;
    else if (stop === '[') c.state = 'class';
    else if (stop === ']') c.state = 'regex';
    else {
      if (stop === '${') this.#braces.push(0);
      else if (c.state !== 'lineComment' && c.state !== 'blockComment') c.slash = 'division';
      c.state = 'code';
    }
  }
}
