// The declarations that check a renderer's `render(page, model)` against the pages.
import fs from 'node:fs';
import path from 'node:path';
import type { CallExpression } from 'acorn';
import type { Diagnostic } from 'typescript/async';
import { isPagePath, type Layout } from '../../../runtime/support/layout.ts';
import { quote } from '../../generate/code.ts';
import { findSources } from '../../load/find-sources.ts';
import { listSources } from '../../modules/resolve.ts';
import { nodesOf } from '../../modules/syntax-nodes.ts';
import { tryParseModule } from '../../parse/typescript.ts';
import { Workspace } from '../../workspace.ts';
import { readModel, typesFolderOf, type PageModel } from './page-model.ts';
import { HEADER, ModelTable } from './model-table.ts';

const LITERAL_ROOT = /\bcreateRenderer\(\s*(['"])([^'"\\\n]+)\1/g;
/** TypeScript's codes for an argument that does not fit. */
const MISFITS = new Set([2322, 2345, 2353, 2554, 2559, 2561, 2739, 2740, 2741, 2820]);

/** Texts by absolute file name; none if the application makes no renderer. `modelOf` knows the application's own pages. */
export function declareRenderedPages(app: Layout, modelOf: (page: string) => PageModel): Map<string, string> {
  const modules = [
    ...(app.configName ? [path.join(app.dir, app.configName)] : []),
    ...listSources(path.join(app.dir, 'src')),
  ];
  const code = modules.map((file) => fs.readFileSync(file, 'utf8')).join('\n');
  const files = new Map<string, string>();
  if (!code.includes('createRenderer')) return files;

  const tableOf = (key: string, documentRoot: string, folder: string, read: typeof modelOf) => {
    const table = new ModelTable(app.dir, files);
    for (const page of findSources(app.dir, documentRoot, isPagePath))
      table.add([page, page.slice(1)], folder + page, read(page));
    return [`    ${quote(key)}: {`, ...table.members().map((member) => `  ${member}`), '    };'];
  };
  const roots = new Set(Array.from(code.matchAll(LITERAL_ROOT), (match) => match[2]!));
  const folders = [...roots].flatMap((root, index) => {
    // The folder is named from where the application runs.
    const documentRoot = path.resolve(app.dir, root);
    if (!fs.statSync(documentRoot, { throwIfNoEntry: false })?.isDirectory()) return [];
    const workspace = new Workspace({ dir: documentRoot, documentRoot });
    const folder = `/@${index}`;
    return tableOf(root, documentRoot, folder, (page) =>
      readModel(page, workspace, { dir: app.dir, page: folder + page }),
    );
  });
  const members = [...tableOf('', app.documentRoot, '', modelOf), ...folders];
  const lines = [
    "import 'tspages/views';\n",
    "declare module 'tspages/views' {",
    '  interface PageModels {',
    ...members,
    '  }\n}\n',
  ];
  return files.set(path.join(typesFolderOf(app.dir), 'pages.d.ts'), HEADER + lines.join('\n'));
}

/** Whether an error in the module `code` is about the arguments of a call such as `mail.render('welcome.tsp', model)`. */
export function misfitsRenderedPage({ code: number, pos, end }: Diagnostic, code: string): boolean {
  const program = MISFITS.has(number) && /\b(render|bytes|stream)\(/.test(code) && tryParseModule(code);
  if (!program) return false;
  const { callee, arguments: [page] = [] } =
    nodesOf(program)
      .filter((node): node is CallExpression => node.type === 'CallExpression' && node.start <= pos && end <= node.end)
      .sort((a, b) => a.end - a.start - (b.end - b.start))[0] ?? {};
  if (callee === undefined || page === undefined || /Object|Function|Array/.test(page.type)) return false;
  return /\b(render|bytes|stream)$/.test(code.slice(callee.start, callee.end));
}
