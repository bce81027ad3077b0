import fs from 'node:fs';
import path from 'node:path';
import type { Diagnostic } from 'typescript/async';
import { CompileError } from '../compile-error.ts';
import { isTagPath } from '../files.ts';
import type { GeneratedModule } from '../generate/generate.ts';
import { findSources } from '../load/find-sources.ts';
import { parse } from '../parse/parse.ts';
import { readSource } from '../parse/read-source.ts';
import { SourceFile } from '../source-file.ts';
import { Workspace } from '../workspace.ts';
import { authorsSpan, checkedModule } from './checked-module.ts';
import { explainInModule, explainInPage, messageOf } from './explain.ts';
import { pageOptionsOf, type AppFolders } from './static-settings.ts';
import { findTypeErrors } from './type-checker.ts';
import { ViewTypes, type ViewDeclarations } from './views/view-types.ts';

export interface CheckResult {
  readonly pages: number;
  readonly tags: number;
  readonly errors: CompileError[];
  readonly warnings: CompileError[];
  /** Errors that belong to no file, such as a missing package of types. */
  readonly general: string[];
  readonly views: ViewDeclarations;
}

/** A problem, and the page or tag file whose checking found it. */
type Finding = [root: string | undefined, problem: CompileError];

/** Compiles and type-checks a whole application, and goes on after errors so as to report them all. */
export async function checkApp(app: AppFolders): Promise<CheckResult> {
  const { dir, documentRoot } = app;
  const workspace = new Workspace({ ...(await pageOptionsOf(app)), dir, documentRoot });
  const roots = findSources(dir, documentRoot);
  const findings: Finding[] = [];
  // Each module lies beside its source, so that its imports resolve as the author's do.
  const modules = new Map<string, GeneratedModule & { root: string }>();
  for (const root of roots) {
    try {
      const tree = parse(readSource(root, workspace)!, workspace);
      modules.set(`${tree.source.file}.ts`, { ...checkedModule(tree, workspace), root });
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      findings.push([root, error]);
    }
  }

  const views = await new ViewTypes(app).declarations();
  const texts = new Map([...views.files, ...[...modules].map(([file, { code }]) => [file, code] as const)]);
  const general = new Set<string>();
  for (const diagnostic of await findTypeErrors(app, texts)) {
    const file = diagnostic.fileName && path.resolve(diagnostic.fileName);
    const module = file && modules.get(file);
    if (!file) general.add(`error TS${diagnostic.code}: ${messageOf(diagnostic)}`);
    else if (module) findings.push(...inPage(diagnostic, module));
    else if (!texts.has(file)) findings.push([undefined, inModule(diagnostic, file, views)]);
  }

  // A page that another includes may well need its includer's variables and libraries.
  const isPart = ([root]: Finding) => root !== undefined && workspace.included.has(root);
  const errors = findings.filter((finding) => !isPart(finding)).map(([, problem]) => problem);
  const warnings = [...modules.values()].flatMap((module) => module.warnings);
  warnings.push(...findings.filter(isPart).map(([, problem]) => problem));
  const tags = roots.filter(isTagPath).length;
  return { pages: roots.length - tags, tags, ...sorted(errors, warnings), general: [...general], views };
}

function inPage(
  diagnostic: Diagnostic,
  { code, segments, root, warnings }: GeneratedModule & { root: string },
): Finding[] {
  const span = authorsSpan(segments, diagnostic.pos, diagnostic.end);
  if (span === undefined) return [];
  // An unknown name in a browser's template literal has its own, better words.
  const warning = warnings.find((each) => each.span.source === span.source && each.span.start === span.start);
  return [
    [root, warning ?? new CompileError(`TS${diagnostic.code}`, span, ...explainInPage(diagnostic, span, code, root))],
  ];
}

function inModule(diagnostic: Diagnostic, file: string, { names }: ViewDeclarations): CompileError {
  const source = new SourceFile(file, file, fs.readFileSync(file, 'utf8').replace(/^\ufeff/, ''));
  const span = source.span(diagnostic.pos, diagnostic.end);
  return new CompileError(`TS${diagnostic.code}`, span, ...explainInModule(diagnostic, span, names));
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
