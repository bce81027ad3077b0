import { compileError } from '../../compile-error.ts';
import type { Span } from '../../source-file.ts';
import { readToken, type ElInput, type Token } from './lexer.ts';
import type { BinaryOperator, Expression, Name } from './tree.ts';

export interface ElSyntax {
  /** Whether `prefix:name(…)` calls a library's function; otherwise the colon belongs to `?:` or a map. */
  isPrefix(prefix: string): boolean;
  readonly maxNesting: number;
}

/** Parses the `${…}` at `start`. `end` is the offset after its closing brace. */
export function parseEl(input: ElInput, start: number, syntax: ElSyntax): { expression: Expression; end: number } {
  return new ElParser(input, start, syntax).parse();
}

/** Loosest first. */
const LEVELS: BinaryOperator[][] = [
  ['??', '?:'],
  ['||'],
  ['&&'],
  ['==', '!=', '===', '!=='],
  ['<', '<=', '>', '>='],
  ['+='],
  ['+', '-'],
  ['*', '/', '%'],
];
const PRECEDENCE = new Map<string, number>(LEVELS.flatMap((level, rank) => level.map((symbol) => [symbol, rank])));
const WORD_OPERATORS = new Map(
  Object.entries({
    or: '||',
    and: '&&',
    not: '!',
    empty: 'empty',
    div: '/',
    mod: '%',
    eq: '==',
    ne: '!=',
    lt: '<',
    le: '<=',
    gt: '>',
    ge: '>=',
  }),
);
const CONSTANTS = new Map(Object.entries({ true: true, false: false, null: null }));

/** `a + b + c` reads as flat but is a tree too, so each link counts for a little nesting. */
const LINK = 1 / 4;

class ElParser {
  readonly #input: ElInput;
  readonly #opening: number;
  readonly #syntax: ElSyntax;
  #token: Token;
  #previousEnd: number;
  #depth = 0;

  constructor(input: ElInput, start: number, syntax: ElSyntax) {
    this.#input = input;
    this.#opening = start;
    this.#syntax = syntax;
    this.#previousEnd = start + 2;
    this.#token = readToken(input, start + 2);
  }

  parse(): { expression: Expression; end: number } {
    const expression = this.#sequence();
    // No token is read past the brace: what follows is template text.
    if (!this.#at('}')) throw this.#unexpected('an operator or }');
    return { expression, end: this.#token.end };
  }

  #sequence(): Expression {
    const { start } = this.#token;
    const items = [this.#assignment()];
    while (this.#accept(';')) items.push(this.#assignment());
    return items.length === 1 ? items[0]! : { type: 'sequence', items, span: this.#since(start) };
  }

  #assignment(): Expression {
    const depth = this.#descend(1);
    const { start } = this.#token;
    let node = this.#atLambda() ? this.#lambda() : this.#conditional();
    if (this.#accept('=')) {
      if (!['name', 'member', 'item'].includes(node.type)) throw compileError('TSP_EL_NOT_ASSIGNABLE', node.span);
      node = { type: 'assignment', target: node, value: this.#assignment(), span: this.#since(start) };
    }
    this.#depth = depth;
    return node;
  }

  #atLambda(): boolean {
    let token = this.#token;
    if (this.#at('(')) {
      do token = this.#after(token);
      while (token.kind === 'word' || isSymbol(token, ','));
      if (!isSymbol(token, ')')) return false;
    } else if (token.kind !== 'word') return false;
    return isSymbol(this.#after(token), '->');
  }

  #lambda(): Expression {
    const { start } = this.#token;
    const parameters = this.#accept('(') ? this.#until(')', () => this.#name()) : [this.#name()];
    const repeated = parameters.find(({ name }, index) => parameters.findIndex((p) => p.name === name) < index);
    if (repeated) throw compileError('TSP_REPEATED', repeated.span, `The parameter ${repeated.name}`);
    this.#expect('->');
    return { type: 'lambda', parameters, body: this.#assignment(), span: this.#since(start) };
  }

  #conditional(): Expression {
    const { start } = this.#token;
    const test = this.#binary(0);
    if (!this.#accept('?')) return test;
    const consequent = this.#assignment();
    this.#expect(':');
    return { type: 'conditional', test, consequent, alternate: this.#assignment(), span: this.#since(start) };
  }

  #binary(lowest: number): Expression {
    const depth = this.#depth;
    const { start } = this.#token;
    let left = this.#unary();
    for (let rank; (rank = PRECEDENCE.get(this.#operator()) ?? -1) >= lowest; this.#descend(LINK)) {
      const operator = this.#operator() as BinaryOperator;
      this.#next();
      left = { type: 'binary', operator, left, right: this.#binary(rank + 1), span: this.#since(start) };
    }
    this.#depth = depth;
    return left;
  }

  #unary(): Expression {
    const operator = this.#operator();
    if (operator !== '-' && operator !== '!' && operator !== 'empty') return this.#postfix();
    const { start } = this.#next();
    this.#descend(1);
    const operand = this.#unary();
    this.#depth--;
    return { type: 'unary', operator, operand, span: this.#since(start) };
  }

  #postfix(): Expression {
    const depth = this.#depth;
    const { start } = this.#token;
    for (let node = this.#primary(); ; this.#descend(LINK)) {
      const optional = this.#accept('?.');
      if (this.#accept('[')) {
        const key = this.#sequence();
        this.#expect(']');
        node = { type: 'item', object: node, key, span: this.#since(start) };
      } else if (this.#accept('(')) {
        node = { type: 'call', callee: node, args: this.#arguments(), span: this.#since(start) };
      } else if (optional || this.#accept('.')) {
        node = { type: 'member', object: node, property: this.#word(), span: this.#since(start) };
      } else {
        this.#depth = depth;
        return node;
      }
    }
  }

  #primary(): Expression {
    const { kind, text, start } = this.#token;
    if (kind === 'string' || kind === 'number' || (kind === 'word' && CONSTANTS.has(text))) {
      this.#next();
      const value = kind === 'string' ? text : kind === 'number' ? numberOf(text) : CONSTANTS.get(text)!;
      return { type: 'literal', value, span: this.#since(start) };
    }
    if (this.#accept('[')) {
      return { type: 'list', items: this.#until(']', () => this.#assignment()), span: this.#since(start) };
    }
    if (this.#accept('{')) return this.#setOrMap(start);
    if (this.#accept('(')) {
      const inner = this.#sequence();
      this.#expect(')');
      return inner;
    }
    const name = this.#name('a value');
    if (!this.#atFunctionName() || !this.#syntax.isPrefix(name.name)) return name;
    this.#next();
    const local = this.#word();
    this.#expect('(');
    return { type: 'function', prefix: name.name, name: local, args: this.#arguments(), span: this.#since(start) };
  }

  /** At the colon of `prefix:name(`. */
  #atFunctionName(): boolean {
    if (!this.#at(':') || this.#token.start !== this.#previousEnd) return false;
    const name = this.#after(this.#token);
    return name.kind === 'word' && name.start === this.#token.end && isSymbol(this.#after(name), '(');
  }

  #setOrMap(start: number): Expression {
    const entries: [Expression, Expression][] = [];
    let isMap: boolean | undefined;
    const items = this.#until('}', () => {
      const key = this.#assignment();
      isMap ??= this.#at(':');
      if (isMap) {
        this.#expect(':');
        entries.push([key, this.#assignment()]);
      }
      return key;
    });
    const span = this.#since(start);
    return isMap ? { type: 'map', entries, span } : { type: 'set', items, span };
  }

  #arguments(): Expression[] {
    return this.#until(')', () => this.#assignment());
  }

  #until<T>(closing: string, item: () => T): T[] {
    const items: T[] = [];
    if (this.#accept(closing)) return items;
    do items.push(item());
    while (this.#accept(','));
    this.#expect(closing);
    return items;
  }

  #name(expected = 'a name'): Name {
    const { kind, text } = this.#token;
    if (kind !== 'word' || WORD_OPERATORS.has(text) || CONSTANTS.has(text)) throw this.#unexpected(expected);
    return this.#word();
  }

  #word(): Name {
    if (this.#token.kind !== 'word') throw this.#unexpected('a name');
    const { text, start } = this.#next();
    return { type: 'name', name: text, span: this.#since(start) };
  }

  #operator(): string {
    const { kind, text } = this.#token;
    return kind === 'symbol' ? text : kind === 'word' ? (WORD_OPERATORS.get(text) ?? '') : '';
  }

  #at(symbol: string): boolean {
    return isSymbol(this.#token, symbol);
  }

  #accept(symbol: string): boolean {
    if (!this.#at(symbol)) return false;
    this.#next();
    return true;
  }

  #expect(symbol: string): void {
    if (!this.#accept(symbol)) throw this.#unexpected(symbol);
  }

  #next(): Token {
    const token = this.#token;
    this.#previousEnd = token.end;
    this.#token = this.#after(token);
    return token;
  }

  #after(token: Token): Token {
    return readToken(this.#input, token.end);
  }

  #since(start: number): Span {
    return this.#input.span(start, this.#previousEnd);
  }

  /** Returns the depth from before. */
  #descend(by: number): number {
    const { maxNesting } = this.#syntax;
    if (this.#depth > maxNesting) throw compileError('TSP_TOO_DEEP', this.#tokenSpan(), maxNesting);
    return (this.#depth += by) - by;
  }

  #tokenSpan(): Span {
    return this.#input.span(this.#token.start, this.#token.end);
  }

  #unexpected(expected: string): Error {
    const { kind, text, start } = this.#token;
    const source = this.#input.text;
    const closing = source.indexOf('}', start);
    // After a value, a backtick more likely ends a script's own literal.
    if (text === '`' && expected === 'a value') return compileError('TSP_EL_TEMPLATE_LITERAL', this.#tokenSpan());
    const reopening = source.indexOf('${', start);
    if (kind === 'end' || closing < 0 || (reopening > start && reopening < closing)) {
      return compileError('TSP_UNCLOSED', this.#input.span(this.#opening, this.#opening + 2), 'expression', '}');
    }
    if (this.#atFunctionName()) {
      const prefix = /[\w$]*$/.exec(source.slice(this.#opening + 2, start))![0];
      return compileError('TSP_UNKNOWN_PREFIX', this.#input.span(start - prefix.length, start), prefix);
    }
    return compileError('TSP_EL_SYNTAX', this.#tokenSpan(), expected, kind === 'string' ? 'a string' : text);
  }
}

function isSymbol(token: Token, symbol: string): boolean {
  return token.kind === 'symbol' && token.text === symbol;
}

function numberOf(text: string): number | bigint {
  return /^\d+$/.test(text) && !Number.isSafeInteger(Number(text)) ? BigInt(text) : Number(text);
}
