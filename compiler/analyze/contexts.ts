import type { Element, Node, Text } from '../parse/tree.ts';
import type { TagInterface } from '../tags/tag-interface.ts';
import type { CallSite, TagSummary } from './analysis.ts';
import { CodeAttributes } from './code-attributes.ts';
import type { Piece } from './context/advance.ts';
import { contextKey, startContext, type Context } from './context/context.ts';
import type { EscaperUse } from './context/output.ts';
import type { TryCatch } from './scripts/flow.ts';

/** Where a value lands, and how it is escaped there. */
export interface Placement {
  readonly context: Context;
  readonly escapers: readonly EscaperUse[];
}

/** The result of `followContexts`: the context at each node, and how each value is escaped. */
export class Contexts {
  readonly start: CallSite;
  /** Where a document of this kind starts; captured bodies are compiled for it. */
  readonly base: Context;
  end: Context;
  readonly code: CodeAttributes;
  readonly pieces = new Map<Text, Piece[]>();
  readonly placements = new Map<Node, Placement>();
  /** The context after each node, and at the start of each body. */
  readonly at = new Map<Node | Node[], Context>();
  readonly calls = new Map<Element, TagSummary>();
  /** The `jsp:doBody` and `jsp:invoke` of a tag file. */
  readonly invocations = new Map<Element, { name: string; context: Context }>();
  /** The scriptlets' `try` statements whose `catch` first drops a half-written tag: see `dropsUnfinishedTag`. */
  readonly triesThatDrop = new Set<TryCatch>();
  /** Captured bodies that do not end where they began. */
  readonly illFormed = new Set<Node[]>();
  #fragments: Map<string, Context> | undefined;

  readonly #escapes: boolean;

  constructor(start: CallSite, escapes: boolean, tag: TagInterface | undefined) {
    this.code = new CodeAttributes(tag);
    this.#escapes = escapes;
    this.start = start;
    this.base = startContext(start.kind);
    this.end = start.context;
  }

  /** The context that callers compile each fragment for. A fragment written in several contexts is captured instead. */
  get fragments(): ReadonlyMap<string, Context> {
    if (this.#fragments !== undefined) return this.#fragments;
    const fragments = new Map<string, Context>();
    for (const { name, context } of this.invocations.values()) {
      const earlier = fragments.get(name) ?? context;
      fragments.set(name, contextKey(earlier) === contextKey(context) ? context : this.base);
    }
    return (this.#fragments = fragments);
  }

  /**
   * Whether a `try` or `c:catch` that starts in `context` drops the tag or script that an error left half written.
   * If it starts inside a tag or script itself, the half-written output stays.
   */
  dropsUnfinishedTag(context: Context): boolean {
    return this.#escapes && contextKey(context) === 'html';
  }

  /** Whether a captured body can be written back into HTML text as it is. */
  isWellFormed(body: Node[] = []): boolean {
    return (this.start.kind === 'html' || this.start.kind === 'xml') && !this.illFormed.has(body);
  }
}
