import type { ContentKind } from '../../runtime/page/escape/content-kind.ts';
import type { PageSettings } from '../../runtime/page/page.ts';
import type { CodeKind } from '../../runtime/page/tags/authored-code.ts';
import type { CompileError } from '../compile-error.ts';
import type { Tree } from '../parse/tree.ts';
import type { TagInterface } from '../tags/tag-interface.ts';
import type { AssetUse } from './assets.ts';
import type { Context } from './context/context.ts';
import type { Contexts } from './contexts.ts';
import type { Scripts } from './scripts/scripts.ts';
import type { PageVariables } from './variables.ts';
import type { Wait, Waits } from './waits.ts';
import type { WholeAttributes } from './whole-attributes.ts';

/** All that the generator needs to know about a tree. */
export interface Analysis {
  readonly tree: Tree;
  readonly kind: ContentKind;
  readonly escapes: boolean;
  readonly errorOnNotFound: boolean;
  /** Exactly one of these two is set. */
  readonly page: PageSettings | undefined;
  readonly tag: TagInterface | undefined;
  readonly scripts: Scripts;
  readonly variables: PageVariables;
  readonly contexts: Contexts;
  /** Under `escape: 'report'`: the contexts that the file would have with escaping on, if it would compile. */
  readonly ifEscaped?: Contexts;
  readonly wholeAttributes: WholeAttributes;
  readonly waits: Waits;
  readonly assets: readonly AssetUse[];
  readonly warnings: CompileError[];
}

/** Where a tag file is called: in what kind of page, and at what place in its output. */
export interface CallSite {
  readonly kind: ContentKind;
  readonly context: Context;
}

/** What a caller must know of a tag file, as compiled for one call site. */
export interface TagSummary {
  readonly path: string;
  readonly site: CallSite;
  readonly end: Context;
  /** Where it writes its body and its fragment attributes. */
  readonly fragments: ReadonlyMap<string, Context>;
  /** The attributes that it writes as a handler, a style or a whole URL. */
  readonly code: { readonly kinds: ReadonlyMap<string, CodeKind>; readonly passesOn: boolean };
  readonly wait: Wait;
}
