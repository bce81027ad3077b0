import { isTagPath } from '../files.ts';
import type { Tree } from '../parse/tree.ts';
import { interfaceOf } from '../tags/tag-interface.ts';
import type { Workspace } from '../workspace.ts';
import type { Analysis, CallSite } from './analysis.ts';
import { siteOfKey } from './call-site.ts';
import { followContexts } from './follow.ts';
import { analyzeScripts } from './scripts/scripts.ts';
import { readSettings } from './settings.ts';
import { TagSummaries } from './tag-summaries.ts';
import { validate } from './validate.ts';
import { findVariables } from './variables.ts';
import { Waits } from './waits.ts';
import { findWarnings } from './warnings.ts';

/** `site` is where a tag file is called from. */
export function analyze(tree: Tree, workspace: Workspace, site: CallSite = siteOfKey('html')): Analysis {
  const summaries = workspace.once('tag summaries', () => new TagSummaries(workspace, analyze));
  const tag = isTagPath(tree.source.path) ? interfaceOf(tree.source.path, tree.directives) : undefined;
  const { page, escapes, errorOnNotFound } = readSettings(tree, workspace);
  const start = page ? siteOfKey(page.kind) : site;
  validate(tree, tag);
  const scripts = analyzeScripts(tree);
  const variables = findVariables(tree, tag, scripts);
  const contexts = followContexts(tree, { start, escapes, tag, scripts, summaries });
  const waits = new Waits(tree, scripts, contexts);
  const facts = { tree, kind: start.kind, escapes, errorOnNotFound, page, tag, scripts, variables, contexts, waits };
  return { ...facts, warnings: findWarnings(facts) };
}
