import path from 'node:path';
import type { Analysis } from '../../analyze/analysis.ts';
import { analyzeScripts } from '../../analyze/scripts/scripts.ts';
import { CompileError } from '../../compile-error.ts';
import { specifierOf } from '../../dependency.ts';
import { quote } from '../../generate/code.ts';
import { generateDeclarations } from '../../generate/generate.ts';
import { Lines } from '../../generate/lines.ts';
import { parse } from '../../parse/parse.ts';
import { readSource } from '../../parse/read-source.ts';
import { literalOf, walk } from '../../parse/tree.ts';
import { textOf } from '../../source-file.ts';
import type { Workspace } from '../../workspace.ts';

/** What a controller must know of a page. */
export interface PageModel {
  /** A module that exports `$Model`; `undefined` if the page has no model. */
  readonly declarations: string | undefined;
  /** `undefined` if the page is too broken to tell. */
  readonly fragments: readonly string[] | undefined;
}

export const NO_MODEL: PageModel = { declarations: undefined, fragments: [] };

export const typesFolderOf = (dir: string): string => path.join(dir, '.tspages', 'types');

export const modelFileOf = (dir: string, page: string): string => path.join(typesFolderOf(dir), `models${page}.d.ts`);

/** The declarations stand alone, so that they work without the content mapper. */
export function modelOf(
  { tree, scripts }: Pick<Analysis, 'tree' | 'scripts'>,
  dir: string,
  page = tree.source.path,
): PageModel {
  const fragments: string[] = [];
  walk(tree.body, (node) => {
    if (node.type === 'element' && /^[jt]sp:fragment$/.test(node.name)) fragments.push(literalOf(node, 'name') ?? '');
  });
  if (tree.model === undefined) return { declarations: undefined, fragments };
  const folder = path.dirname(modelFileOf(dir, page));
  const imports = scripts.imports.map(({ span, specifier, dependency }) =>
    textOf(span).replace(textOf(specifier), () => quote(specifierOf(dependency, folder))),
  );
  const { text } = Lines.print(generateDeclarations({ tree, scripts }));
  return { declarations: [...imports, text, 'export type { $Model };\n'].join('\n'), fragments };
}

/** Analyzes as little of the page as it can, so that most mistakes in its body do not hide the model. `storedAs` says where its declarations will be. */
export function readModel(
  webPath: string,
  workspace: Workspace,
  storedAs = { dir: workspace.dir, page: webPath },
): PageModel {
  try {
    const source = readSource(webPath, workspace);
    if (source === null) return NO_MODEL;
    const tree = parse(source, workspace);
    return modelOf({ tree, scripts: analyzeScripts({ ...tree, body: [] }) }, storedAs.dir, storedAs.page);
  } catch (error) {
    if (error instanceof CompileError) return { declarations: undefined, fragments: undefined };
    throw error;
  }
}
