// The declarations that check view() against the pages and their models.
import path from 'node:path';
import { isPagePath, type Layout } from '../../../runtime/support/layout.ts';
import { quote } from '../../generate/code.ts';
import { findSources } from '../../load/find-sources.ts';
import { viewResolversOf } from '../static-settings.ts';
import { modelFileOf, NO_MODEL, typesFolderOf, type PageModel } from './page-model.ts';

const HEADER = '// @ts-nocheck\n// Written by tspages check and tspages dev. Edit the pages, not this file.\n';
const ANY_MODEL = 'Record<string, unknown>';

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

  const views = new Map<string, string>();
  const patterns = new Set(knowsAllNames ? [] : ['string']);
  for (const webPath of findSources(app.dir, app.documentRoot, () => true)) {
    const names = resolvers.flatMap(({ prefix, suffix }) => namesOf(webPath, prefix, suffix));
    if (names.length === 0) continue;
    const { declarations, fragments } = isPagePath(webPath) ? modelOf(webPath) : NO_MODEL;
    if (declarations) files.set(modelFileOf(app.dir, webPath), HEADER + declarations);
    const type = declarations ? `import(${quote(`./models${webPath}.js`)}).$Model` : ANY_MODEL;
    for (const name of names) {
      if (!fragments) patterns.add(`\`\${${quote(name)}}#\${string}\``);
      for (const key of [name, ...(fragments ?? []).map((fragment) => `${name}#${fragment}`)]) {
        views.set(key, either(views.get(key) ?? type, type));
      }
    }
  }

  const members = [
    ...[...views].map(([name, type]) => `    ${quote(name)}: ${type};`),
    ...[...patterns].map((pattern) => `    [name: ${pattern}]: ${ANY_MODEL};`),
  ];
  const lines = [
    "import 'tspages/mvc';\n",
    "declare module 'tspages/mvc' {",
    '  interface ViewModels {',
    ...members,
    '  }\n}\n',
  ];
  files.set(path.join(typesFolderOf(app.dir), 'views.d.ts'), HEADER + lines.join('\n'));
  return { files, names: [...views.keys()], knowsAllNames };
}

/** The view names under which a resolver finds a file. */
function namesOf(webPath: string, prefix: string | null = '/', suffix: string | null = ''): string[] {
  if (prefix === null || suffix === null) return [];
  const start = prefix.startsWith('/') ? prefix : `/${prefix}`;
  if (!webPath.startsWith(start) || !webPath.endsWith(suffix)) return [];
  const name = webPath.slice(start.length, webPath.length - suffix.length);
  return start === '/' ? [name, `/${name}`] : [name];
}

/** Two resolvers may serve two dispatchers, and then a name may mean either of two pages. */
function either(first: string, second: string): string {
  if (first === second) return first;
  return first === ANY_MODEL || second === ANY_MODEL ? ANY_MODEL : `${first} | ${second}`;
}
