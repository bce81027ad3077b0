// Turns the analyzed tree into statements. This class walks bodies and writes text and values; each tag generates its
// own code by calling back into it. Escapers and waits were decided by the analysis, and are only looked up here.
//
// A method that returns `Code` may first add lines that the code needs, so use its result before generating what
// follows. Type checking overrides methods (check/dialect/generator.ts); no code asks which of the two it serves.
import type { Coercion } from '../../runtime/page/el/java-types.ts';
import type { Analysis } from '../analyze/analysis.ts';
import { contextKey } from '../analyze/context/context.ts';
import { scopeOf } from '../analyze/variables.ts';
import { AWAITS, NEVER } from '../analyze/waits.ts';
import { isBlank, literalOf, unescaped, type Element, type Node, type Script, type Value } from '../parse/tree.ts';
import type { Workspace } from '../workspace.ts';
import { ScopeCode } from './scope-code.ts';
import { alone, at, call, quote, ts, type Code } from './code.ts';
import { ElGenerator } from './el.ts';
import { indented } from './indentation.ts';
import { Lines } from './lines.ts';
import { Module } from './module.ts';
import { methodFor, placeFor } from './places.ts';
import { reportedPlaceOf } from './reported-places.ts';
import { TagCode } from './tag-code.ts';
import { generateOutPlace, generatePieces, generateScriptlet, generateText, scriptValue } from './template.ts';

/** How the function being generated waits: not at all, as a generator, or as an async function. */
export type WaitKeyword = undefined | 'yield' | 'await';

const MAX_ARGUMENTS = 1000;

/** The function being generated. */
interface Routine {
  readonly keyword: WaitKeyword;
  readonly isFragment: boolean;
  usesTemporary: boolean;
}

/** Writes the statements of a page. Tags generate their code through it. */
export class Generator {
  readonly analysis: Analysis;
  readonly workspace: Workspace;
  readonly module: Module;
  readonly attributes: ScopeCode;
  readonly tagCode: TagCode = new TagCode(this);
  readonly lines = new Lines();
  #routine: Routine = { keyword: undefined, isFragment: false, usesTemporary: false };
  readonly #names = new Map<Element, string>();

  constructor(analysis: Analysis, workspace: Workspace, api = 'tspages/internal') {
    this.analysis = analysis;
    this.workspace = workspace;
    this.module = new Module(analysis, api);
    this.attributes = new ScopeCode(analysis);
  }

  line(code: Code): void {
    this.lines.add(code);
  }

  block(opening: Code, fill: () => void, closing?: Code | null): void {
    this.lines.block(opening, fill, closing);
  }

  /** A variable's name, which the tags inside `element` can ask for again. */
  nameFor(element: Element, stem: string): string {
    if (!this.#names.has(element)) this.#names.set(element, this.module.unique(stem));
    return this.#names.get(element)!;
  }

  /** Declares a constant here, and gives its name. */
  hold(stem: string, value: Code): string {
    const name = this.module.unique(stem);
    this.line(ts`const ${name} = ${alone(value)};`);
    return name;
  }

  /** The function's one scratch variable. */
  temporary(): string {
    this.#routine.usesTemporary = true;
    return '$_';
  }

  // Functions and waiting

  get waitKeyword(): WaitKeyword {
    return this.#routine.keyword;
  }

  keywordFor(body: Node[]): WaitKeyword {
    const wait = this.analysis.waits.ofBody(body);
    return wait === AWAITS ? 'await' : wait === NEVER ? undefined : 'yield';
  }

  /** Starts a function that renders `body`, and calls `fill` to write its statements. */
  routine(body: Node[], fill: () => void): void {
    const outer = this.#routine;
    const isFragment = body !== this.analysis.tree.body;
    const routine = (this.#routine = { keyword: this.keywordFor(body), isFragment, usesTemporary: false });
    const declare = this.lines.reserve();
    fill();
    if (routine.usesTemporary) declare('let $_;');
    this.#routine = outer;
  }

  /** Waits for `code` if the element's work may give a promise. */
  wait(element: Element, code: Code): Code {
    if (this.analysis.waits.ofElement(element) === NEVER) return code;
    return ts`${this.analysis.scripts.callbackOf(element) ? 'await' : this.#routine.keyword!} ${code}`;
  }

  /** Stops rendering the page, from wherever `element` stands. */
  endPage(element: Element): void {
    const { page, scripts } = this.analysis;
    this.line(
      page && !this.#routine.isFragment && !scripts.callbackOf(element) ? 'return;' : 'throw $tsp.END_OF_PAGE;',
    );
  }

  /** The class of the tag file that `element` calls. */
  tagClass(element: Element): Code {
    const summary = this.analysis.contexts.calls.get(element)!;
    return this.module.tagFile(summary, element.span, this.workspace.files.fileOf(summary.path));
  }

  // Bodies

  body(nodes: Node[]): void {
    const { scripts } = this.analysis;
    const outer = this.lines.origin;
    for (const [index, node] of nodes.entries()) {
      const previous = nodes[index - 1];
      this.lines.origin = node.span;
      const usesOut = node.type === 'output' && node.value.type === 'script' && /\bout\b/.test(node.value.code);
      const hasOutPlace = previous && (previous.type === 'scriptlet' || scripts.isBracelessBody(previous));
      if (!hasOutPlace && (node.type === 'scriptlet' || usesOut)) generateOutPlace(previous ?? nodes, this);
      if (scripts.isBracelessBody(node)) {
        // After `<% if (x) %>` the node must be one statement, and an `else` may follow it.
        this.block('{', () => {
          this.node(node, nodes[index + 1]);
          generateOutPlace(node, this);
        });
      } else this.node(node, nodes[index + 1]);
    }
    this.lines.origin = outer;
  }

  protected node(node: Node, next: Node | undefined): void {
    if (node.type === 'scriptlet') generateScriptlet(node, this);
    else if (node.type === 'output') {
      // fn:escapeXml would turn the caller's code into a value.
      const isCode = this.analysis.contexts.code.places.has(node);
      this.write(node, this.evaluate(node, isCode ? unescaped(node.value) : node.value));
    } else if (node.type === 'element') node.tag.generate(node, this);
    else if (node.type === 'conditional') {
      const [consequent, alternate] = node.arms;
      const test = node.test.type === 'script' ? scriptValue(node.test) : this.evaluate(node, node.test, 'toBoolean');
      this.block(ts`if (${alone(test)}) {`, () => this.body(consequent), alternate.length > 0 ? null : '}');
      if (alternate.length > 0) this.block('} else {', () => this.body(alternate));
    } else {
      generateText(node, this);
      const mayEndLoop = next === undefined || (next.type === 'scriptlet' && next.script.code.includes('}'));
      if (mayEndLoop && this.waitKeyword === 'await' && !this.analysis.scripts.callbackOf(node)) {
        this.line('if ($out.buffer.overflowed) await $page.run.drained();');
      }
    }
  }

  /** Runs `body`, and then the statements of `leave`, also if the body fails. */
  bodyThen(body: Node[], leave: Code[]): void {
    this.block('try {', () => this.body(body), null);
    this.block('} finally {', () => leave.forEach((statement) => this.line(statement)));
  }

  /** The output of `body` as a value. */
  capture(body: Node[], trim = false): Code {
    const text = body.map((node) => (node.type === 'text' ? node.text : '<')).join('');
    if (!/[&<>"']/.test(text)) return quote(trim ? text.replace(/^[\0- ]+|[\0- ]+$/g, '') : text);
    return this.collect(() => this.body(body), this.analysis.contexts.isWellFormed(body), trim);
  }

  /** What the statements of `fill` write, as a value. */
  collect(fill: () => void, wellFormed = this.analysis.contexts.isWellFormed(), trim = false): Code {
    const name = this.module.unique('captured');
    this.line(`let ${name};`);
    this.line('$out.startCapture();');
    this.block('try {', fill, null);
    this.block('} finally {', () => this.line(`${name} = $out.endCapture(${wellFormed ? '' : 'false'});`));
    return trim ? call('$tsp.trimText', name) : name;
  }

  /** Runs `body` for the tags in it, such as `c:param`, and drops its output. */
  silently(body: Node[]): void {
    const nodes = body.filter((node) => !isBlank(node));
    if (nodes.every((node) => node.type === 'element' && node.name.endsWith(':param'))) this.body(nodes);
    else this.capture(body);
  }

  /** `body` as a function that a tag can run; `undefined` if it is empty. `start` writes its first lines. */
  fragment(body: Node[], evenIfEmpty = false, start?: () => void): Code | undefined {
    if (body.length === 0 && !evenIfEmpty) return undefined;
    const name = this.module.unique('fragment');
    const keyword = this.keywordFor(body);
    const head = keyword === 'yield' ? '$tsp.stepwise(function* () {' : `${keyword ? 'async ' : ''}() => {`;
    const context = quote(contextKey(this.analysis.contexts.at.get(body)!));
    const fill = () => this.routine(body, () => (start?.(), this.body(body)));
    this.block(`const ${name} = new $tsp.Fragment(${context}, ${head}`, fill, keyword === 'yield' ? '}));' : '});');
    return name;
  }

  // Values

  /** An attribute's value; `undefined` if it is not given. With `nullable`, null is not coerced. */
  value(element: Element, name: string, coercion?: Coercion, nullable = false): Code | undefined {
    const value = element.attributes.get(name)?.value;
    return value && this.evaluate(element, value, coercion, nullable);
  }

  /** An attribute's value or else the trimmed body, as `c:set` and `c:param` take theirs. */
  valueOrBody(element: Element, name = 'value'): Code {
    return this.value(element, name) ?? this.capture(element.body, true);
  }

  /** `'toText'` leaves markup as it is, so that it is still encoded only once. */
  evaluate(node: Node, value: Value, coercion?: Coercion, nullable = false): Code {
    if (value.type === 'el' && coercion === 'toBoolean' && !nullable) return this.el(node).condition(value.expression);
    const code = this.uncoerced(node, value);
    if (value.type === 'literal' && coercion === 'toBoolean')
      return at(value.span, `${value.text.toLowerCase() === 'true'}`);
    if (value.type === 'literal' && coercion !== 'toText' && coercion && /^(0|-?[1-9]\d{0,14})$/.test(value.text)) {
      return at(value.span, value.text);
    }
    if (coercion === undefined || (coercion === 'toText' && value.type !== 'el' && value.type !== 'script'))
      return code;
    const convert = `$tsp.${coercion === 'toText' ? 'asText' : coercion}`;
    return at(value.span, nullable ? call('$tsp.orNull', code, convert) : call(convert, code));
  }

  /** Part of a scriptlet, whose further lines are indented as its first is. */
  scriptletCode(script: Script, start: number, end: number): Code {
    return indented(script, start, end, this.lines.indent);
  }

  protected el(node: Node): ElGenerator {
    return new ElGenerator(this, node);
  }

  protected uncoerced(node: Node, value: Value): Code {
    switch (value.type) {
      case 'literal':
        return at(value.span, quote(value.text));
      case 'el':
        return this.el(node).value(value.expression);
      case 'script':
        return scriptValue(value);
      case 'composite':
        return at(value.span, concat(value.parts.map((part) => this.uncoerced(node, part))));
      case 'content':
        return this.capture(value.body);
    }
  }

  /** Writes a value, escaped for where `node` stands. `asXml` escapes even where the page does not, as `c:out` does. */
  write(node: Node, value: Code, asXml = false): void {
    const { booleans, dates } = this.analysis.wholeAttributes;
    const [text, pattern] = [booleans.get(node), dates.get(node)];
    if (pattern) return this.#writeValue(node, call('$tsp.warnIfDate', '$page', value, quote(pattern)), asXml);
    if (text === undefined) return this.#writeValue(node, value, asXml);
    const held = this.hold('value', value);
    this.block(`if (!$tsp.isOff(${held})) {`, () => {
      generatePieces(text.before, this);
      this.#writeValue(node, held, asXml);
      generatePieces(text.after, this);
    });
  }

  #writeValue(node: Node, given: Code, asXml: boolean): void {
    const kind = this.analysis.contexts.code.places.get(node);
    const value = kind ? call('$tsp.AuthoredCode.unlock', '$page', given, quote(kind)) : given;
    const placement = this.analysis.contexts.placements.get(node)!;
    const method = methodFor(placement);
    const flag = asXml ? 'true' : undefined;
    const reported = reportedPlaceOf(node, this);
    if (reported) this.line(ts`${call(`${reported}.write`, '$page.run', value, flag)};`);
    else if (method === undefined) this.line(ts`${call('$out.write', value, placeFor(placement, this.module), flag)};`);
    else this.line(ts`${call(`$out.${method === 'raw' && asXml ? 'html' : method}`, value, flag)};`);
  }

  /** The `Place` at which `node` writes. */
  place(node: Node): Code {
    return placeFor(this.analysis.contexts.placements.get(node)!, this.module);
  }

  /** Stores a value under the name that `attribute` gives, in the element's scope. */
  store(element: Element, value: Code, attribute = 'var'): void {
    const { span } = element.attributes.get(attribute)!.value;
    this.line(this.attributes.set(literalOf(element, attribute)!, scopeOf(element), value, span));
  }

  /** Stores the value if the element has `var`, and writes it otherwise. */
  storeOrWrite(element: Element, value: Code): void {
    if (element.attributes.has('var')) this.store(element, value);
    else this.write(element, value);
  }
}

/** A call can have only so many arguments. */
function concat(parts: Code[]): Code {
  if (parts.length <= MAX_ARGUMENTS) return call('$tsp.concat', ...parts);
  const half = parts.length >> 1;
  return concat([concat(parts.slice(0, half)), concat(parts.slice(half))]);
}
