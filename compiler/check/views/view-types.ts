// The declarations that hold view() to the pages and their models.
import fs from 'node:fs';
import path from 'node:path';
import { DiskFiles, isPagePath } from '../../files.ts';
import { quote } from '../../generate/code.ts';
import { findSources } from '../../load/find-sources.ts';
import { Workspace } from '../../workspace.ts';
import { pageOptionsOf, viewResolversOf, type AppFolders } from '../static-settings.ts';
import { readPageModel, type PageModel } from './page-model.ts';

const HEADER = '// @ts-nocheck\n// Written by tspages check and tspages dev. Edit the pages, not this file.\n';
const ANY_MODEL = 'Record<string, unknown>';

export const typesFolderOf = (dir: string): string => path.join(dir, '.tspages', 'types');

export interface ViewDeclarations {
  /** Texts by absolute file name. */
  readonly files: Map<string, string>;
  readonly names: readonly string[];
  /** False if a resolver's prefix or suffix is computed, so that any name may be a view. */
  readonly knowsAllNames: boolean;
}

/** Reads again only the pages that have changed since it was last asked. */
export class ViewTypes {
  readonly #app: AppFolders;
  readonly #known = new Map<string, { model: PageModel; stamps: Map<string, string> }>();

  constructor(app: AppFolders) {
    this.#app = app;
  }

  async declarations(): Promise<ViewDeclarations> {
    const { dir, documentRoot } = this.#app;
    const [resolvers, options] = await Promise.all([viewResolversOf(this.#app), pageOptionsOf(this.#app)]);
    const files = new Map<string, string>();
    const knowsAllNames = resolvers.every(({ prefix, suffix }) => prefix !== null && suffix !== null);
    if (resolvers.length === 0) return { files, names: [], knowsAllNames };

    const folder = typesFolderOf(dir);
    const reads = new StampingFiles(documentRoot);
    const workspace = new Workspace({ ...options, dir, documentRoot }, reads);
    const members = new Map<string, string>();
    let anyFragment = '';
    for (const webPath of findSources(dir, documentRoot, () => true)) {
      const names = resolvers.flatMap(({ prefix, suffix }) => namesOf(webPath, prefix, suffix));
      if (names.length === 0) continue;
      const file = path.join(folder, 'models', `${webPath}.d.ts`);
      const { declarations, fragments } = this.#modelOf(webPath, workspace, reads, file);
      if (declarations) files.set(file, HEADER + declarations);
      const type = declarations ? `import(${quote(`./models${webPath}.js`)}).$Model` : ANY_MODEL;
      for (const name of names) {
        if (!fragments) anyFragment += `    [name: \`\${${quote(name)}}#\${string}\`]: ${ANY_MODEL};\n`;
        for (const key of [name, ...(fragments ?? []).map((fragment) => `${name}#${fragment}`)]) {
          // Two resolvers may serve two dispatchers, and then either page may be meant.
          const other = members.get(key) ?? type;
          members.set(
            key,
            other === type ? type : [other, type].includes(ANY_MODEL) ? ANY_MODEL : `${other} | ${type}`,
          );
        }
      }
    }
    const body = [...members].map(([name, type]) => `    ${quote(name)}: ${type};\n`).join('') + anyFragment;
    const rest = knowsAllNames ? '' : `    [name: string]: ${ANY_MODEL};\n`;
    const views = `import 'tspages/mvc';\n\ndeclare module 'tspages/mvc' {\n  interface ViewModels {\n${body}${rest}  }\n}\n`;
    return {
      files: files.set(path.join(folder, 'views.d.ts'), HEADER + views),
      names: [...members.keys()],
      knowsAllNames,
    };
  }

  #modelOf(webPath: string, workspace: Workspace, reads: StampingFiles, file: string): PageModel {
    if (!isPagePath(webPath)) return { declarations: undefined, fragments: [] };
    const known = this.#known.get(webPath);
    const isFresh = known?.model.fragments && [...known.stamps].every(([read, stamp]) => stampOf(read) === stamp);
    if (isFresh) return known.model;
    const stamps = (reads.stamps = new Map());
    const model = readPageModel(webPath, workspace, file);
    this.#known.set(webPath, { model, stamps });
    return model;
  }
}

/** The view names under which a resolver finds a file. */
function namesOf(webPath: string, prefix: string | null = '/', suffix: string | null = ''): string[] {
  if (prefix === null || suffix === null) return [];
  const start = prefix.startsWith('/') ? prefix : `/${prefix}`;
  if (!webPath.startsWith(start) || !webPath.endsWith(suffix)) return [];
  const name = webPath.slice(start.length, webPath.length - suffix.length);
  return start === '/' ? [name, `/${name}`] : [name];
}

export function stampOf(file: string): string {
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  return `${stats?.mtimeMs} ${stats?.size}`;
}

class StampingFiles extends DiskFiles {
  stamps = new Map<string, string>();

  override read(webPath: string): Uint8Array | null {
    this.stamps.set(this.fileOf(webPath), stampOf(this.fileOf(webPath)));
    return super.read(webPath);
  }
}
