// Follows every path through a page, to learn the context in which each node is written, and so each value's escapers.
// Text advances the context, the arms of a branch are joined, and a loop is followed again until its context settles.
//
// A node gets one set of escapers, which must be safe on every path that reaches it. Where no such set exists, the page
// does not compile. A node may be visited several times, and the last visit's result is the one that is kept.
import { compileError } from '../compile-error.ts';
import type { Element, Node, Text, Tree } from '../parse/tree.ts';
import type { Span } from '../source-file.ts';
import type { TagInterface } from '../tags/tag-interface.ts';
import type { CallSite, TagSummary } from './analysis.ts';
import { advance, type Piece } from './context/advance.ts';
import { contextKey, contextOfKey, describe, type Context } from './context/context.ts';
import { join } from './context/join.ts';
import { planOutput } from './context/output.ts';
import { Contexts } from './contexts.ts';
import { isEncoded } from './encoded.ts';
import type { Flow } from './scripts/flow.ts';
import type { Scripts } from './scripts/scripts.ts';
import type { TagSummaries } from './tag-summaries.ts';

interface Inputs {
  readonly start: CallSite;
  readonly escapes: boolean;
  readonly tag: TagInterface | undefined;
  readonly scripts: Scripts;
  readonly summaries: TagSummaries;
}

/** A loop or switch, with the contexts in which it was left early. */
interface JumpTarget {
  readonly isLoop: boolean;
  readonly left: Context[];
}

/** Joins settle in a step or two; this only bounds the work. */
const MAX_ROUNDS = 6;

export function followContexts(tree: Tree, inputs: Inputs): Contexts {
  const follower = new Follower(inputs);
  follower.contexts.end = follower.body(tree.body, inputs.start.context);
  return follower.contexts;
}

/** Each method takes the context before something and returns the context after it. */
export class Follower {
  readonly contexts: Contexts;
  /** The template text right after the node being followed. */
  #next: string | undefined;
  readonly #inputs: Inputs;
  readonly #targets: JumpTarget[] = [];
  /** The author's functions that hold template text, and the context that each was written for. */
  readonly #functions = new Map<string, Context>();
  /** For each loop, the context it settled in, by start context. Without this, nested loops take exponential time. */
  readonly #settled = new Map<Span, Map<string, Context>>();
  /** The current path has ended in `break`, `continue`, `return` or `throw`, so joins leave its context out. */
  #jumped = false;
  #unescaped: Context | undefined;

  constructor(inputs: Inputs) {
    this.#inputs = inputs;
    this.contexts = new Contexts(inputs.start, inputs.escapes, inputs.tag);
  }

  get escapes(): boolean {
    return this.#inputs.escapes;
  }

  body(nodes: Node[], context: Context): Context {
    this.contexts.at.set(nodes, context);
    return this.#flow(this.#inputs.scripts.flowOf(nodes), context);
  }

  text(node: Text, context: Context): Context {
    const { pieces, end } = this.#inputs.escapes
      ? advance(context, node.text)
      : { pieces: this.#withNonces(node), end: context };
    this.contexts.pieces.set(node, pieces);
    this.contexts.code.noteText(node.text, end);
    return end;
  }

  /** Where nothing is escaped, the text is still read in order, to find its scripts. */
  #withNonces(node: Text): Piece[] {
    const known = this.contexts.pieces.get(node);
    if (known !== undefined) return known;
    const { pieces, end } = advance(this.#unescaped ?? this.contexts.base, node.text);
    this.#unescaped = end;
    return pieces.filter((piece) => typeof piece === 'string' || piece.step === 'nonce');
  }

  /** A value that `node` writes. */
  value(node: Node, context: Context, encoded = false): Context {
    const plan = this.#inputs.escapes
      ? planOutput(context, { next: this.#next, encoded })
      : { escapers: [], end: context };
    if ('refused' in plan) {
      throw compileError(
        'TSP_UNSAFE_PLACE',
        node.span,
        node.type === 'element' ? node.name : 'This value',
        `${plan.refused}.`,
      );
    }
    this.contexts.placements.set(node, { context, escapers: plan.escapers });
    this.contexts.code.noteValue(node, context, this.#next);
    return plan.end;
  }

  /** Exactly one of `arms` runs. */
  branch(span: Span, arms: (() => Context)[]): Context {
    const next = this.#next;
    const wasJumped = this.#jumped;
    const ends = arms.map((arm) => {
      [this.#jumped, this.#next] = [false, next];
      return { context: arm(), jumped: this.#jumped };
    });
    const reached = ends.filter(({ jumped }) => !jumped);
    this.#jumped = wasJumped || reached.length === 0;
    return reached.length === 0
      ? ends[0]!.context
      : this.join(
          span,
          reached.map(({ context }) => context),
        );
  }

  /** The context after the body of an element that may not run; `undefined` if it always jumps away. */
  maybe(element: Element, context: Context): Context | undefined {
    const wasJumped = this.#jumped;
    [this.#jumped, this.#next] = [false, undefined];
    this.#namedAttributes(element);
    const end = this.body(element.body, context);
    const jumped = this.#jumped;
    this.#jumped = wasJumped;
    return jumped ? undefined : end;
  }

  /** As `context`, but past a URL's `?`. */
  inQuery(context: Context): Context {
    if (context.language !== 'html' || context.inner?.language !== 'url' || context.inner.part !== 'path')
      return context;
    return { ...context, inner: { ...context.inner, part: 'query' } };
  }

  join(span: Span, contexts: Context[]): Context {
    return contexts.reduce((a, b) => {
      const joined = a === b ? a : join(a, b);
      if (joined === null) throw compileError('TSP_BRANCH_MISMATCH', span, describe(a), describe(b));
      return joined;
    });
  }

  /** A body whose output becomes a value. It is compiled as the start of a document. */
  captured(body: Node[]): void {
    const { base, illFormed } = this.contexts;
    const end = this.#outOfLine(() => this.body(body, base));
    if (contextKey(end) !== contextKey(base)) illFormed.add(body);
  }

  /** A body that `owner` hands to a tag, which writes it in `context` and expects to be there afterwards. */
  fragment(body: Node[], context: Context, owner: Element): void {
    const end = this.#outOfLine(() => this.body(body, context));
    const after = planOutput(context);
    const expected = 'end' in after ? after.end : context;
    const joined = join(end, expected) ?? join(end, context);
    // The tag's own text has no step to close an unquoted value that the body leaves open.
    if (joined === null || (isUnclosed(joined) && !isUnclosed(context))) {
      throw compileError(
        'TSP_BODY_MISMATCH',
        owner.span,
        `The content of ${owner.name}`,
        describe(context),
        describe(end),
      );
    }
  }

  /** A call of the tag file at `path`, which is analyzed for this context. */
  call(element: Element, path: string, context: Context): TagSummary {
    const summary = this.#inputs.summaries.get(path, { kind: this.contexts.start.kind, context }, element.span);
    this.contexts.calls.set(element, summary);
    this.contexts.code.noteCall(element, summary);
    return summary;
  }

  #flow(steps: readonly Flow[], start: Context): Context {
    const after = this.#next;
    let context = start;
    for (const [index, step] of steps.entries()) {
      const following = steps[index + 1];
      this.#next = following === undefined ? after : following.type === 'text' ? following.text : undefined;
      context = this.#step(step, context);
      if (isNode(step)) this.contexts.at.set(step, context);
    }
    this.#next = after;
    return context;
  }

  #step(step: Flow, context: Context): Context {
    switch (step.type) {
      case 'text':
        return this.text(step, context);
      case 'output':
        return this.value(step, context, isEncoded(step.value));
      case 'conditional':
        return this.branch(
          step.span,
          step.arms.map((arm) => () => this.body(arm, context)),
        );
      case 'element':
        return this.#element(step, context);
      case 'branch':
        if (step.tryCatch && this.contexts.dropsUnfinishedTag(context)) this.contexts.triesThatDrop.add(step.tryCatch);
        return this.branch(
          step.span,
          step.arms.map((arm) => () => this.#flow(arm, context)),
        );
      case 'loop':
        return this.#loop(step.span, context, (start) => this.#flow(step.body, start));
      case 'switch':
        return this.#switch(step.span, step.cases, context);
      case 'function':
        if (step.name !== undefined) this.#functions.set(step.name, context);
        return this.#outOfLine(() => this.#loop(step.span, context, (start) => this.#flow(step.body, start)));
      case 'call': {
        const written = this.#functions.get(step.name) ?? context;
        if (join(written, context) && escapersIn(written) === escapersIn(context)) return context;
        throw compileError(
          'TSP_UNSAFE_PLACE',
          step.span,
          `The text of ${step.name}`,
          `it was written ${describe(written)}.`,
        );
      }
      case 'print': {
        const plan = this.#inputs.escapes ? planOutput(context) : undefined;
        return (plan && 'end' in plan && join(context, plan.end)) || context;
      }
      case 'jump':
        for (const target of step.kind === 'exit' ? [] : this.#targets.toReversed()) {
          if (!this.#jumped) target.left.push(context);
          if (!step.labelled && (target.isLoop || step.kind === 'break')) break;
        }
        this.#jumped = true;
        return context;
    }
  }

  #element(element: Element, start: Context): Context {
    const { tag, body, span } = element;
    this.#namedAttributes(element);
    if (tag.follow) return tag.follow(element, start, this);
    let context = start;
    if (tag.body === 'inline') context = this.body(body, start);
    else if (tag.body === 'optional') context = this.branch(span, [() => this.body(body, start), () => start]);
    else if (tag.body === 'loop') context = this.#loop(span, start, (entry) => this.body(body, entry));
    else if (tag.body !== 'none') this.captured(body);
    const writes = tag.writes?.(element);
    return writes ? this.value(element, context, writes === 'url') : context;
  }

  #namedAttributes({ attributes, tag }: Element): void {
    for (const { name, value } of attributes.values()) {
      if (value.type === 'content' && !tag.attributes[name]?.fragment) this.captured(value.body);
    }
  }

  #loop(span: Span, start: Context, body: (start: Context) => Context): Context {
    const wasJumped = this.#jumped;
    const settled = this.#settled.get(span) ?? new Map<string, Context>();
    const key = JSON.stringify(start);
    let context = settled.get(key) ?? start;
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const left: Context[] = [];
      this.#targets.push({ isLoop: true, left });
      this.#jumped = false;
      const end = body(context);
      this.#targets.pop();
      const joined = this.join(span, [context, ...left, ...(this.#jumped ? [] : [end])]);
      const isSettled = contextKey(joined) === contextKey(context);
      context = joined;
      if (isSettled) break;
      this.#settled.set(span, settled.set(key, context));
    }
    this.#jumped = wasJumped;
    return context;
  }

  #switch(span: Span, cases: Flow[][], start: Context): Context {
    const wasJumped = this.#jumped;
    const left = [start];
    this.#targets.push({ isLoop: false, left });
    let entry = start;
    for (const steps of cases) {
      [this.#jumped, this.#next] = [false, undefined];
      const end = this.#flow(steps, entry);
      entry = this.#jumped ? start : this.join(span, [start, end]);
    }
    this.#targets.pop();
    this.#jumped = wasJumped;
    return this.join(span, [...left, entry]);
  }

  /** Follows a function, fragment or captured body: its jumps and its next text are not those of the code around it. */
  #outOfLine(follow: () => Context): Context {
    const outer = [this.#jumped, this.#next] as const;
    [this.#jumped, this.#next] = [false, undefined];
    const end = follow();
    [this.#jumped, this.#next] = outer;
    return end;
  }
}

function isUnclosed(context: Context): boolean {
  return context.language === 'html' && context.unclosed;
}

function escapersIn(context: Context): string {
  const plan = planOutput(contextOfKey(contextKey(context)));
  return 'refused' in plan ? plan.refused : plan.escapers.map(({ name }) => name).join();
}

function isNode(step: Flow): step is Flow & Node {
  return step.type === 'text' || step.type === 'output' || step.type === 'conditional' || step.type === 'element';
}
