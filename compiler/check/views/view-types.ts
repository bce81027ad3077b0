// The declarations that check view() against the pages and their models.
import path from 'node:path';
import { isPagePath, type Layout } from '../../../runtime/support/layout.ts';
import { findSources } from '../../load/find-sources.ts';
import { viewResolversOf } from '../static-settings.ts';
import { HEADER, ModelTable } from './model-table.ts';
import { NO_MODEL, typesFolderOf, type PageModel } from './page-model.ts';

export interface ViewTypes {
  /** Texts by absolute file name. */
  readonly files: Map<string, string>;
  readonly names: readonly string[];
  /** False if a resolver's prefix or suffix is computed, so that any name may be a view. */
  readonly knowsAllNames: boolean;
}

export async function declareViews(app: Layout, modelOf: (page: string) => PageModel): Promise<ViewTypes> {
  const resolvers = await viewResolversOf(app);
  const files = new Map<string, string>();
  const knowsAllNames = resolvers.every(({ prefix, suffix }) => prefix !== null && suffix !== null);
  if (resolvers.length === 0) return { files, names: [], knowsAllNames };

  const table = new ModelTable(app.dir, files);
  if (!knowsAllNames) table.allowAnyName();
  for (const webPath of findSources(app.dir, app.documentRoot, () => true)) {
    const names = resolvers.flatMap(({ prefix, suffix }) => namesOf(webPath, prefix, suffix));
    if (names.length > 0) table.add(names, webPath, isPagePath(webPath) ? modelOf(webPath) : NO_MODEL);
  }

  const lines = [
    "import 'tspages/mvc';\n",
    "declare module 'tspages/mvc' {",
    '  interface ViewModels {',
    ...table.members(),
    '  }\n}\n',
  ];
  files.set(path.join(typesFolderOf(app.dir), 'views.d.ts'), HEADER + lines.join('\n'));
  return { files, names: table.names, knowsAllNames };
}

/** The view names under which a resolver finds a file. */
function namesOf(webPath: string, prefix: string | null = '/', suffix: string | null = ''): string[] {
  if (prefix === null || suffix === null) return [];
  const start = prefix.startsWith('/') ? prefix : `/${prefix}`;
  if (!webPath.startsWith(start) || !webPath.endsWith(suffix)) return [];
  const name = webPath.slice(start.length, webPath.length - suffix.length);
  return start === '/' ? [name, `/${name}`] : [name];
}
