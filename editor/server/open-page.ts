import fs from 'node:fs';
import path from 'node:path';
import { analyze } from '../../compiler/analyze/analyze.ts';
import { Adviser } from '../../compiler/check/advice/adviser.ts';
import { pageOptionsOf } from '../../compiler/check/static-settings.ts';
import { CompileError } from '../../compiler/compile-error.ts';
import { DiskFiles, OverlaidFiles } from '../../compiler/files.ts';
import { parse } from '../../compiler/parse/parse.ts';
import { SourceFile } from '../../compiler/source-file.ts';
import type { Library, TagDefinition } from '../../compiler/tags/definition.ts';
import { Workspace } from '../../compiler/workspace.ts';
import { isWithin, relativePath } from '../../runtime/support/files.ts';
import { CONFIG_NAMES, layoutAt, type Layout } from '../../runtime/support/layout.ts';

/** The application that a file belongs to. A page that belongs to none has its own folder for one. */
export function layoutOf(file: string): Layout {
  for (let dir = path.dirname(file); dir !== path.dirname(dir); dir = path.dirname(dir)) {
    if (['webapp', ...CONFIG_NAMES, 'package.json'].some((name) => fs.existsSync(path.join(dir, name)))) {
      if (isWithin(layoutAt(dir).documentRoot, file) || /\.[cm]?[jt]s$/.test(file)) return layoutAt(dir);
      break;
    }
  }
  return layoutAt(path.dirname(file));
}

/** A page as the editor has it, which may be half written. */
export class OpenPage {
  readonly layout: Layout;
  readonly source: SourceFile;
  readonly #workspace: Workspace;

  private constructor(layout: Layout, source: SourceFile, workspace: Workspace) {
    this.layout = layout;
    this.source = source;
    this.#workspace = workspace;
  }

  /** `unsaved` has the text of every open file, by its path on disk. */
  static async of(file: string, unsaved: ReadonlyMap<string, string>): Promise<OpenPage> {
    const layout = layoutOf(file);
    const webPathOf = (each: string) => `/${relativePath(layout.documentRoot, each)}`;
    const texts = new Map([...unsaved].map(([each, text]) => [webPathOf(each), text]));
    const files = new OverlaidFiles(new DiskFiles(layout.documentRoot), texts);
    const workspace = new Workspace({ ...(await pageOptionsOf(layout)), ...layout }, files);
    return new OpenPage(layout, new SourceFile(webPathOf(file), file, unsaved.get(file) ?? ''), workspace);
  }

  problems(): { errors: CompileError[]; warnings: CompileError[] } {
    // A fragment is checked as part of the pages that include it.
    if (this.source.path.endsWith('f')) return { errors: [], warnings: [] };
    try {
      const { tree, warnings } = analyze(parse(this.source, this.#workspace), this.#workspace);
      return { errors: [], warnings: [...warnings, ...new Adviser(this.layout).onPage(tree)] };
    } catch (error) {
      if (error instanceof CompileError) return { errors: [error], warnings: [] };
      throw error;
    }
  }

  /** By prefix. They are read from the directives alone, so a mistake elsewhere does not hide them. */
  libraries(): ReadonlyMap<string, Library> {
    const lines = this.source.text.replace(/<%--[^]*?--%>/g, '').match(/<%@\s*(taglib|include)\b[^%]*%>/g) ?? [];
    for (const kept of [lines, lines.filter((line) => !/^<%@\s*include/.test(line)), []]) {
      const tree = unlessBroken(() =>
        parse(new SourceFile(this.source.path, this.source.file, kept.join('')), this.#workspace),
      );
      if (tree) return tree.libraries.byPrefix;
    }
    return new Map();
  }

  tag(name: string): TagDefinition | undefined {
    const [prefix = '', local = ''] = name.split(':');
    return unlessBroken(() => this.libraries().get(prefix)?.tag(local, this.source.span(0)));
  }
}

function unlessBroken<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof CompileError) return undefined;
    throw error;
  }
}
