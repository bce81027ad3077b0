import { CompileError, compileError } from '../compile-error.ts';
import { isTagPath } from '../files.ts';
import type { Tree } from '../parse/tree.ts';
import { interfaceOf } from '../tags/tag-interface.ts';
import type { Workspace } from '../workspace.ts';
import type { Analysis, CallSite } from './analysis.ts';
import { findAssets, missingAssets } from './assets.ts';
import { siteOfKey } from './call-site.ts';
import { contextKey, describe } from './context/context.ts';
import type { Contexts } from './contexts.ts';
import { followContexts } from './follow.ts';
import { analyzeScripts } from './scripts/scripts.ts';
import { readSettings } from './settings.ts';
import { TagSummaries } from './tag-summaries.ts';
import { validate } from './validate.ts';
import { findVariables } from './variables.ts';
import { Waits } from './waits.ts';
import { findWarnings } from './warnings.ts';
import { findWholeAttributes } from './whole-attributes.ts';

/** `site` is where a tag file is called from. */
export function analyze(tree: Tree, workspace: Workspace, site: CallSite = siteOfKey('html')): Analysis {
  const analysis = analyzeWith(workspace.escape === true, tree, workspace, site);
  if (workspace.escape !== 'report' || analysis.escapes) return analysis;
  try {
    const { escapes, contexts } = analyzeWith(true, tree, workspace, site);
    if (!escapes) return analysis;
    return { ...analysis, ifEscaped: contexts, warnings: [...analysis.warnings, ...unreportedCalls(contexts)] };
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    const warning = compileError('TSP_NOT_READY_TO_ESCAPE', error.span, error.message, error.hint);
    return { ...analysis, warnings: [...analysis.warnings, warning] };
  }
}

/** A tag file that does not escape is compiled once, so its values are compared with those of HTML text. */
function unreportedCalls({ calls, base }: Contexts): CompileError[] {
  return [...calls]
    .filter(([, { site }]) => contextKey(site.context) !== contextKey(base))
    .map(([{ name, span }, { site }]) => compileError('TSP_ESCAPING_NOT_REPORTED', span, name, describe(site.context)));
}

function analyzeWith(escapesByDefault: boolean, tree: Tree, workspace: Workspace, site: CallSite): Analysis {
  const summaries = workspace.once(
    `tag summaries ${escapesByDefault}`,
    () => new TagSummaries(workspace, (...tag) => analyzeWith(escapesByDefault, ...tag)),
  );
  const tag = isTagPath(tree.source.path) ? interfaceOf(tree.source.path, tree.directives) : undefined;
  const { page, escapes, errorOnNotFound } = readSettings(tree, workspace, escapesByDefault);
  const start = page ? siteOfKey(page.kind) : site;
  validate(tree, tag);
  const scripts = analyzeScripts(tree);
  const variables = findVariables(tree, tag, scripts);
  const contexts = followContexts(tree, { start, escapes, tag, scripts, summaries });
  const waits = new Waits(tree, scripts, contexts);
  const assets = findAssets({ tree, scripts, variables });
  const facts = {
    tree,
    kind: start.kind,
    escapes,
    errorOnNotFound,
    page,
    tag,
    scripts,
    variables,
    contexts,
    wholeAttributes: findWholeAttributes(escapes ? tree.body : [], contexts),
    waits,
    assets,
  };
  return { ...facts, warnings: [...findWarnings(facts), ...missingAssets(assets, workspace)] };
}
