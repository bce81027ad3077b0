import path from 'node:path';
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

/** `file` is where the declarations will be kept. They stand alone, so that they work without the content mapper. */
export function readPageModel(webPath: string, workspace: Workspace, file: string): PageModel {
  try {
    const source = readSource(webPath, workspace);
    if (source === null || !/model|fragment|include/.test(source.text))
      return { declarations: undefined, fragments: [] };
    const tree = parse(source, workspace);
    const fragments: string[] = [];
    walk(tree.body, (node) => {
      if (node.type === 'element' && /^[jt]sp:fragment$/.test(node.name)) fragments.push(literalOf(node, 'name') ?? '');
    });
    if (tree.model === undefined) return { declarations: undefined, fragments };

    const head = { ...tree, body: [] };
    const scripts = analyzeScripts(head);
    const imports = scripts.imports.map(({ span, specifier, dependency }) =>
      textOf(span).replace(textOf(specifier), () => quote(specifierOf(dependency, path.dirname(file)))),
    );
    const { text } = Lines.print(generateDeclarations({ tree: head, scripts }));
    return { declarations: [...imports, text, 'export type { $Model };\n'].join('\n'), fragments };
  } catch (error) {
    if (error instanceof CompileError) return { declarations: undefined, fragments: undefined };
    throw error;
  }
}
