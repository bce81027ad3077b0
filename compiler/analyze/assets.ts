import path from 'node:path';
import { isHiddenPath, isProtectedPath } from '../../runtime/container/static/private-files.ts';
import { isFile } from '../../runtime/support/files.ts';
import { compileError, type CompileError } from '../compile-error.ts';
import type { Expression } from '../parse/el/tree.ts';
import { walk, walkExpressions, type Node } from '../parse/tree.ts';
import type { Span } from '../source-file.ts';
import type { Workspace } from '../workspace.ts';
import type { Analysis } from './analysis.ts';

type Facts = Pick<Analysis, 'tree' | 'scripts' | 'variables'>;

/** A literal that is given to `asset()`. */
export interface AssetUse {
  readonly text: string;
  readonly span: Span;
}

export const assetPathOf = ({ text }: AssetUse): string => path.posix.join('/', text.replace(/[?#].*/s, ''));

/** Whether `callee` is the built-in `asset`, and no variable of the page's. */
export function isAssetCall(callee: Expression, node: Node, { scripts, variables }: Facts): boolean {
  if (callee.type !== 'name' || callee.name !== 'asset') return false;
  return (
    !scripts.declares('asset', node) &&
    !variables.names.has('asset') &&
    !scripts.model.some(({ name }) => name === 'asset')
  );
}

/** The strings that an argument can be; none if it can be anything else. */
export function literalsOf(argument: Expression | undefined): AssetUse[] {
  if (argument?.type === 'literal')
    return typeof argument.value === 'string' ? [{ text: argument.value, span: argument.span }] : [];
  const arms =
    argument?.type === 'conditional' ? [literalsOf(argument.consequent), literalsOf(argument.alternate)] : [];
  return arms.some((arm) => arm.length === 0) ? [] : arms.flat();
}

export function findAssets(facts: Facts): AssetUse[] {
  const { tree, scripts, variables } = facts;
  const isOwn = variables.names.has('asset') || scripts.model.some(({ name }) => name === 'asset');
  const uses = isOwn || !scripts.needs('asset') ? [] : [...scripts.assets];
  walk(tree.body, (node) =>
    walkExpressions(node, (expression, _parent, parameters) => {
      if (expression.type !== 'call' || parameters.includes('asset') || !isAssetCall(expression.callee, node, facts))
        return;
      uses.push(...literalsOf(expression.args[0]));
    }),
  );
  return uses;
}

/** Whether a browser may be given this file, or what is bundled from it. */
export function isAssetFile(webPath: string, { dir, documentRoot }: Pick<Workspace, 'dir' | 'documentRoot'>): boolean {
  const isPrivate =
    isProtectedPath(webPath) ||
    isHiddenPath(webPath, dir === documentRoot) ||
    /\.([tj]sp[fx]?|tag[fx]?)$/i.test(webPath);
  return !isPrivate && isFile(path.join(documentRoot, webPath));
}

export function missingAssets(uses: readonly AssetUse[], workspace: Workspace): CompileError[] {
  const missing = uses.filter((use) => !isAssetFile(assetPathOf(use), workspace));
  return missing.map(({ span, text }) => compileError('TSP_NO_SUCH_ASSET', span, text));
}
