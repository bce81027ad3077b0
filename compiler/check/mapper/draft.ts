// A page is unfinished for most of the time that it is open in an editor. Completion is wanted just then.
import type { CompileError } from '../../compile-error.ts';
import type { Unfinished } from '../api/members.ts';

const PLACEHOLDER: Unfinished = '$$';
const CLOSING: Record<string, string> = { '(': ')', '[': ']', '{': '}' };
/** What an unclosed expression runs into: a line's end, a tag, the next expression or the end of an attribute. */
const BOUNDARY = /^(?:[\r\n]|<[/%a-z]|\$\{|["']\s*(?:\/?>|[\w-]+=|$))/i;
const WANTS_OPERAND = /(?:[-+*/%<>=!&|?:,;.[{]|\b(?:and|or|not|empty|eq|ne|lt|le|gt|ge|div|mod))\s*$/;

/** A page's text, with what had to be inserted for it to compile. */
export class Draft {
  text: string;
  /** In the order in which they were made, each at its offset in the text of that time. */
  readonly #insertions: [at: number, length: number][] = [];

  constructor(text: string) {
    this.text = text;
  }

  /** The offset in the author's text. One inside an insertion gives the place of that. */
  originalOf(offset: number): number {
    return this.#insertions.reduceRight(
      (at, [start, length]) => (at <= start ? at : Math.max(start, at - length)),
      offset,
    );
  }

  /** Whether it found something to try. */
  repair({ code, span, message }: CompileError): boolean {
    if (code === 'TSP_SCRIPT_SYNTAX') return this.#finishScript(span.start);
    const isOfEl = code === 'TSP_EL_SYNTAX' || (code === 'TSP_UNCLOSED' && /expression|string/.test(message));
    const opening = this.text.lastIndexOf('${', span.start);
    if (!isOfEl || opening < 0) return false;
    this.#finishExpression(opening);
    return true;
  }

  /** Gives a name to the dangling dot that is nearest before the error, or else after it. */
  #finishScript(at: number): boolean {
    const dots = [
      ...this.text.matchAll(/(?<=[\w$)\]?!])\.(?=\s*(?:%>|[)\];,}])|[ \t]*\r?\n\s*(?:const|let|if|for|return)\b)/g),
    ];
    const isInScript = (index: number) => this.text.lastIndexOf('<%', index) > this.text.lastIndexOf('%>', index);
    const candidates = dots.map(({ index }) => index).filter(isInScript);
    const dot = candidates.findLast((index) => index <= at) ?? candidates[0];
    if (dot !== undefined) this.#insert(dot + 1, PLACEHOLDER);
    return dot !== undefined;
  }

  #finishExpression(opening: number): void {
    const before = this.text;
    const open = ['}'];
    let at = opening + 2;
    for (; at < this.text.length && open.length > 0 && !BOUNDARY.test(this.text.slice(at, at + 80)); at++) {
      const char = this.text[at]!;
      const string = /^(['"])(?:\\.|(?!\1).)*\1/.exec(this.text.slice(at, at + 400))?.[0];
      if (string) at += string.length - 1;
      else if (char === '.' && /^(?:[^\p{ID_Continue}$]|$)/u.test(this.text.slice(at + 1, at + 3))) {
        if (!/\d/.test(this.text[at - 1]!)) at += this.#insert(at + 1, PLACEHOLDER);
      } else if (CLOSING[char]) open.push(CLOSING[char]);
      else if (open.includes(char)) at += this.#close(opening, at, open.splice(open.lastIndexOf(char)).slice(1));
    }
    if (open.length > 0) this.#close(opening, at, open);
    // It cannot be completed. Turning it into text lets the rest of the page be checked.
    if (this.text === before) this.#insert(opening, '\\');
  }

  #close(opening: number, at: number, brackets: string[]): number {
    const written = this.text.slice(opening, at);
    const isEmptyLiteral = written.length > 2 && /[[{]\s*$/.test(written) && !/[\w)\]]\[\s*$/.test(written);
    const operand = WANTS_OPERAND.test(written) && !isEmptyLiteral ? PLACEHOLDER : '';
    return this.#insert(at, operand + brackets.toReversed().join(''));
  }

  #insert(at: number, text: string): number {
    if (text === '') return 0;
    this.text = this.text.slice(0, at) + text + this.text.slice(at);
    this.#insertions.push([at, text.length]);
    return text.length;
  }
}
