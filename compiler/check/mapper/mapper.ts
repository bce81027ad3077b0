import path from 'node:path';
import { stampOf } from '../../../runtime/support/file-stamp.ts';
import { relativePath } from '../../../runtime/support/files.ts';
import { layoutAt, type Layout } from '../../../runtime/support/layout.ts';
import { analyze } from '../../analyze/analyze.ts';
import { CompileError } from '../../compile-error.ts';
import { DiskFiles, OverlaidFiles } from '../../files.ts';
import { digestOf } from '../../load/artifact-name.ts';
import { findSources } from '../../load/find-sources.ts';
import { parse } from '../../parse/parse.ts';
import { SourceFile, type Span } from '../../source-file.ts';
import { Workspace, type WorkspaceOptions } from '../../workspace.ts';
import { checkedModule } from '../checked-module.ts';
import { pageOptionsOf } from '../static-settings.ts';
import { Draft } from './draft.ts';
import { ignoredRanges, mappingsOf, spanIn } from './mappings.ts';

const MOST_REPAIRS = 8;
/** Of a file that cannot be read, callers know nothing. */
const UNREADABLE = 'export default undefined as any;';

/** Answers TypeScript's content mapper protocol. */
export class ContentMapper {
  readonly #folders = new Map<string, string>();
  readonly #options = new Map<string, Promise<WorkspaceOptions>>();

  /** A page's code depends on the tag files, the includes and the settings, so a change to those maps all anew. */
  openProject({ configFileName, projectHandle }: { configFileName: string; projectHandle: string }): object {
    this.#options.clear();
    if (configFileName === '') return { configIdentity: 'none' };
    this.#folders.set(projectHandle, path.dirname(configFileName));
    const { dir, documentRoot, configName } = layoutAt(path.dirname(configFileName));
    const shared = findSources(dir, documentRoot, (name) => /\.(tagf?|[tj]spf)$/.test(name));
    const watchedFiles = shared.map((webPath) => path.join(documentRoot, webPath));
    if (configName) watchedFiles.push(path.join(dir, configName));
    return { configIdentity: digestOf(watchedFiles.map((file) => file + stampOf(file)).join()), watchedFiles };
  }

  closeProject({ projectHandle }: { projectHandle: string }): void {
    this.#folders.delete(projectHandle);
  }

  async transform(request: { fileName: string; content: string; projectHandle: string }): Promise<object> {
    const file = path.resolve(request.fileName);
    const app = appAround(file, this.#folders.get(request.projectHandle));
    if (!this.#options.has(app.dir))
      this.#options.set(
        app.dir,
        pageOptionsOf(app).then((pages) => ({ ...pages, ...app })),
      );
    return transform(file, request.content, await this.#options.get(app.dir)!);
  }
}

function transform(file: string, content: string, options: WorkspaceOptions): object {
  const webPath = `/${relativePath(options.documentRoot, file)}`;
  const draft = new Draft(content);
  const diagnostics: object[] = [];
  for (let repairs = 0; repairs <= MOST_REPAIRS; repairs++) {
    const source = new SourceFile(webPath, file, draft.text);
    const files = new OverlaidFiles(new DiskFiles(options.documentRoot), new Map([[webPath, draft.text]]));
    const workspace = new Workspace(options, files);
    try {
      const { code, segments } = checkedModule(analyze(parse(source, workspace), workspace), workspace, {
        forEditor: true,
      });
      const diagnosticDirectives = {
        unusedExpectDirectiveDiagnostics: [],
        directives: ignoredRanges(code, segments, source, draft),
      };
      return {
        text: code,
        extension: '.ts',
        mappings: mappingsOf(code, segments, source, draft),
        diagnosticDirectives,
        diagnostics,
      };
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      const span = placeOf(error, source);
      // The page server shows the same error, so an editor that runs it says so.
      if (repairs === 0 && !process.env.TSPAGES_PAGE_SERVER) diagnostics.push(diagnosticOf(error, span));
      if (error.file !== file || !draft.repair(error)) break;
    }
  }
  return { text: UNREADABLE, extension: '.ts', diagnostics };
}

/** An error in another file is shown at the directive or tag that leads there. */
function placeOf(error: CompileError, source: SourceFile): Span {
  const direct = error.file === source.file ? error.span : spanIn(source, error.span);
  if (direct) return direct;
  const { line = 1, column = 1 } = error.chain.findLast(({ file }) => file === source.file) ?? {};
  const lines = source.text.split(/(?<=\n|\r(?!\n))/, line - 1);
  const start = lines.join('').length + column - 1;
  return source.span(start, start + 1);
}

function diagnosticOf(error: CompileError, { source, start, end }: Span): object {
  const where = error.file === source.file ? '' : `${path.basename(error.file)}:${error.line}:${error.column}: `;
  const length = Math.max(0, Math.min(end, source.text.length) - start);
  return { messageText: `${where}${error.message} ${error.hint} (${error.code})`, start, length, code: 1 };
}

/** One tsconfig.json may span several applications, or lie in a bare folder of pages. */
function appAround(file: string, projectFolder = ''): Layout {
  const parts = file.split(path.sep);
  const upTo = (index: number) => parts.slice(0, index).join(path.sep);
  const below = projectFolder ? projectFolder.split(/[\\/]/).length : 0;
  if (parts.includes('webapp', below)) return layoutAt(upTo(parts.indexOf('webapp', below)));
  const root = parts.includes('WEB-INF') ? upTo(parts.indexOf('WEB-INF')) : projectFolder || path.dirname(file);
  return { dir: root, documentRoot: root, configName: null };
}
