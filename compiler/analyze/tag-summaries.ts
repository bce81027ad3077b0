import { CompileError, compileError } from '../compile-error.ts';
import { parse } from '../parse/parse.ts';
import { requireSource } from '../parse/read-source.ts';
import type { Tree } from '../parse/tree.ts';
import type { Span } from '../source-file.ts';
import type { Workspace } from '../workspace.ts';
import type { Analysis, CallSite, TagSummary } from './analysis.ts';
import { siteKey, siteOfKey } from './call-site.ts';
import { contextKey, describe } from './context/context.ts';
import { join } from './context/join.ts';
import { MAYBE } from './waits.ts';

type Analyze = (tree: Tree, workspace: Workspace, site: CallSite) => Analysis;

/** Tags calling tags nest the compiler's own calls, far deeper per level than elements do. */
const DEEPEST = 100;

/** Analyzes the tag files that a page calls, each once for each call site that differs. */
export class TagSummaries {
  readonly #workspace: Workspace;
  readonly #analyze: Analyze;
  readonly #done = new Map<string, TagSummary>();
  /** Those being analyzed, and whether each was found to call itself. */
  readonly #underway = new Map<string, boolean>();

  constructor(workspace: Workspace, analyze: Analyze) {
    this.#workspace = workspace;
    this.#analyze = analyze;
  }

  get(path: string, given: CallSite, span: Span): TagSummary {
    // The tag's own compilation starts from the key, so this one does too.
    const site = siteOfKey(siteKey(given));
    const key = `${path}\n${siteKey(site)}`;
    const done = this.#done.get(key);
    if (done) return done;
    if (this.#underway.has(key)) {
      this.#underway.set(key, true);
      return {
        path,
        site,
        end: site.context,
        fragments: new Map(),
        code: { kinds: new Map(), passesOn: false },
        wait: MAYBE,
      };
    }
    if (this.#underway.size >= DEEPEST) throw compileError('TSP_TOO_DEEP', span, DEEPEST);

    this.#underway.set(key, false);
    try {
      const summary = this.#summarize(path, site, span);
      if (this.#underway.get(key)) confirmAssumptions(summary, span);
      this.#done.set(key, summary);
      return summary;
    } finally {
      this.#underway.delete(key);
    }
  }

  #summarize(path: string, site: CallSite, span: Span): TagSummary {
    const workspace = this.#workspace;
    try {
      const tree = workspace.once(`tree ${path}`, () => parse(requireSource(path, workspace, span), workspace));
      const { contexts, waits } = this.#analyze(tree, workspace, site);
      const { end, fragments, code } = contexts;
      return {
        path,
        site,
        end,
        fragments,
        code: { kinds: code.kinds, passesOn: code.passesOn },
        wait: waits.ofBody(tree.body),
      };
    } catch (error) {
      throw error instanceof CompileError ? error.reachedFrom(span) : error;
    }
  }
}

/** Analysis assumed that a recursive tag ends, and writes its fragments, in the context where it starts. */
function confirmAssumptions({ path, site: { context }, end, fragments }: TagSummary, span: Span): void {
  if (join(context, end) === null) {
    throw compileError('TSP_BODY_MISMATCH', span, `${path}, which calls itself,`, describe(context), describe(end));
  }
  const elsewhere = [...fragments.values()].find((fragment) => contextKey(fragment) !== contextKey(context));
  if (elsewhere === undefined) return;
  const why = `${path} calls itself, and writes what it is given ${describe(elsewhere)}.`;
  throw compileError('TSP_UNSAFE_PLACE', span, 'The content of this tag', why);
}
