import fs from 'node:fs';
import path from 'node:path';
import type { Diagnostic } from 'typescript/async';
import { decodeText } from '../../runtime/support/decode-text.ts';
import { runtimeError } from '../../runtime/support/errors/index.ts';
import type { Layout } from '../../runtime/support/layout.ts';
import { analyze } from '../analyze/analyze.ts';
import { isAssetFile } from '../analyze/assets.ts';
import { CompileError } from '../compile-error.ts';
import { isTagPath } from '../files.ts';
import type { GeneratedModule } from '../generate/generate.ts';
import { ownWarnings } from '../load/build-pages.ts';
import { findSources } from '../load/find-sources.ts';
import { parse } from '../parse/parse.ts';
import { readSource } from '../parse/read-source.ts';
import { SourceFile, type Span } from '../source-file.ts';
import { Workspace } from '../workspace.ts';
import { Adviser, isSilenced } from './advice/adviser.ts';
import { authorsSpan, checkedModule } from './checked-module.ts';
import { explainInModule, explainInPage, messageOf } from './explain.ts';
import { javaHint } from './java-hints.ts';
import { pageOptionsOf } from './static-settings.ts';
import { findTypeErrors, type TypeProblem } from './type-checker.ts';
import { modelOf, readModel, type PageModel } from './views/page-model.ts';
import { declareRenderedPages, misfitsRenderedPage } from './views/rendered-pages.ts';
import { declareViews, type ViewTypes } from './views/view-types.ts';

interface CheckResult {
  readonly pages: number;
  readonly tags: number;
  readonly errors: CompileError[];
  readonly warnings: CompileError[];
  /** Errors that belong to no file, such as a missing package of types. */
  readonly general: string[];
  readonly views: ViewTypes;
  /** The pages and tag files that import a module. */
  readonly importers: string[];
}

/** A page or tag file that compiles. */
interface CheckedFile extends Pick<GeneratedModule, 'code' | 'segments' | 'warnings' | 'assets' | 'tags'> {
  readonly source: SourceFile;
  readonly model: PageModel;
  readonly hasImports: boolean;
}

/** A problem, and the page or tag file whose checking found it. */
type Finding = [root: string | undefined, problem: CompileError];

const TOO_MANY_BRANCHES = 2563;
const UNFORMATTED_DATE = /parameter of type '"formatted as (.*)"'/;

/** Compiles and type-checks a whole application, and goes on after errors so as to report them all. */
export async function checkApp(app: Layout): Promise<CheckResult> {
  const workspace = new Workspace({ ...(await pageOptionsOf(app)), ...app });
  const roots = findSources(app.dir, app.documentRoot);
  // Each module lies beside its source, so that its imports resolve as the author's do.
  const fileOf = (root: string) => `${workspace.files.fileOf(root)}.ts`;
  const compiled = new Map<string, CheckedFile>();
  const findings: Finding[] = [];
  const adviser = new Adviser(app);
  // The tag files of packages are added as they are met, since their callers need their types.
  const queue = new Set(roots);
  for (const root of queue) {
    try {
      compiled.set(fileOf(root), compileForChecking(root, workspace, adviser));
      for (const tag of compiled.get(fileOf(root))!.tags) queue.add(tag.path);
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      findings.push([root, error]);
    }
  }

  const modelAt = (page: string) => compiled.get(fileOf(page))?.model ?? readModel(page, workspace);
  const views = await declareViews(app, modelAt);
  const rendered = declareRenderedPages(app, modelAt);
  for (const [file, text] of rendered) views.files.set(file, text);
  const texts = new Map([...views.files, ...[...compiled].map(([file, { code }]) => [file, code] as const)]);
  const general = new Set<string>();
  const warnings = [...compiled.values()].flatMap((page) => ownWarnings(page.source.path, page.warnings, workspace));
  warnings.push(...adviser.onModules());
  const scripts = [...compiled.values()].flatMap(({ assets }) =>
    assets.filter((asset) => /\.[cm]?tsx?$/.test(asset) && isAssetFile(asset, app)),
  );
  const browserFiles = [...new Set(scripts)].map((asset) => path.join(app.documentRoot, asset));
  for (const diagnostic of await findTypeErrors(app, texts, browserFiles)) {
    const file = diagnostic.fileName && path.resolve(diagnostic.fileName);
    const page = file && compiled.get(file);
    if (!file) general.add(`error TS${diagnostic.code}: ${messageOf(diagnostic)}`);
    else if (page && diagnostic.code === TOO_MANY_BRANCHES) warnings.push(tooLong(diagnostic, page));
    else if (page && UNFORMATTED_DATE.test(diagnostic.text)) warnings.push(...unformattedDate(diagnostic, page));
    else if (page) findings.push(...inPage(diagnostic, page));
    else if (!texts.has(file)) {
      const problem = inModule(diagnostic, file, views);
      // Such calls were not checked at first, and what passed `check` then must still pass.
      if (rendered.size === 0 || !misfitsRenderedPage(diagnostic, problem.span.source.text))
        findings.push([undefined, problem]);
      else if (!isSilenced(problem)) warnings.push(problem);
    }
  }

  // A page that another includes may well need its includer's variables and libraries.
  const isPart = ([root]: Finding) => root !== undefined && workspace.included.has(root);
  const errors = findings.filter((finding) => !isPart(finding)).map(([, problem]) => problem);
  warnings.push(...findings.filter(isPart).map(([, problem]) => problem));
  const tags = roots.filter(isTagPath).length;
  const importers = roots.filter((root) => compiled.get(fileOf(root))?.hasImports && !workspace.included.has(root));
  return { pages: roots.length - tags, tags, ...sorted(errors, warnings), general: [...general], views, importers };
}

function compileForChecking(root: string, workspace: Workspace, adviser: Adviser): CheckedFile {
  const analysis = analyze(parse(readSource(root, workspace)!, workspace), workspace);
  const { code, segments, warnings, modules, assets, tags } = checkedModule(analysis, workspace);
  const model = modelOf(analysis, workspace.dir);
  return {
    source: analysis.tree.source,
    model,
    code,
    segments: segments.filter(({ checked }) => checked),
    warnings: [...warnings, ...adviser.onPage(analysis.tree)],
    assets,
    tags,
    hasImports: modules.length > 0,
  };
}

function inPage(diagnostic: TypeProblem, { code, segments, source, warnings }: CheckedFile): Finding[] {
  const root = source.path;
  // A syntax error stops the checking of its file, so it is reported even if its position is in generated code.
  const before = diagnostic.isSyntax && segments.findLast(({ start }) => start <= diagnostic.pos)?.span;
  const span = authorsSpan(segments, diagnostic.pos, diagnostic.end) ?? before;
  if (span === undefined) return [];
  // An unknown name in a browser's template literal already has a clearer warning.
  const warning = warnings.find((each) => each.span.source === span.source && each.span.start === span.start);
  return [[root, warning ?? typeError(diagnostic, span, ...explainInPage(diagnostic, span, code, root))]];
}

function unformattedDate({ text, pos, end }: Diagnostic, { segments }: CheckedFile): CompileError[] {
  const span = authorsSpan(segments, pos, end);
  const { code, message } = runtimeError('TSP_DATE_IN_ATTRIBUTE', UNFORMATTED_DATE.exec(text)![1]!);
  return span ? [new CompileError(code, span, message, '')].filter((warning) => !isSilenced(warning)) : [];
}

function typeError(diagnostic: Diagnostic, span: Span, message: string, hint: string): CompileError {
  return new CompileError(`TS${diagnostic.code}`, span, message, hint || javaHint(diagnostic, message, span));
}

/** TypeScript has given up on the page, which must not pass for having been checked. */
function tooLong({ code }: Diagnostic, { source }: CheckedFile): CompileError {
  const message = 'This has too many branches for all of it to be checked.';
  return new CompileError(`TS${code}`, source.span(0), message, 'Move parts of it into tag files.');
}

function inModule(diagnostic: Diagnostic, file: string, { names }: ViewTypes): CompileError {
  const source = new SourceFile(file, file, decodeText(fs.readFileSync(file)));
  const span = source.span(diagnostic.pos, diagnostic.end);
  return typeError(diagnostic, span, ...explainInModule(diagnostic, span, names));
}

/** A mistake in a shared file is reported once, and as an error if it is one anywhere. */
function sorted(errors: CompileError[], warnings: CompileError[]): Pick<CheckResult, 'errors' | 'warnings'> {
  const seen = new Set<string>();
  const distinct = (problems: CompileError[]) =>
    problems
      .filter(({ file, line, column, code }) => seen.size < seen.add(`${file}:${line}:${column} ${code}`).size)
      .sort((a, b) => a.file.localeCompare(b.file) || a.line - b.line || a.column - b.column);
  return { errors: distinct(errors), warnings: distinct(warnings) };
}
