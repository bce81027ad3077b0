import path from 'node:path';
import { API, DiagnosticCategory, type Diagnostic } from 'typescript/async';
import { createFileSystemLayer } from 'typescript/fs';
import { messageOf, runtimeError } from '../../runtime/support/errors/index.ts';
import { isWithin } from '../../runtime/support/files.ts';
import type { Layout } from '../../runtime/support/layout.ts';
import { isInPackage } from '../modules/resolve.ts';
import { forBrowsers, ownTypes, readProject, type Project } from './project.ts';

export type TypeProblem = Diagnostic & { readonly isSyntax?: true };

/** TypeScript's errors for an application, with `generated` laid over its files. `browserFiles` get the DOM's types, not Node's. */
export function findTypeErrors(
  app: Layout,
  generated: ReadonlyMap<string, string>,
  browserFiles: string[] = [],
): Promise<TypeProblem[]> {
  return new Promise((resolve, reject) => {
    // When TypeScript's process dies, its API leaves the call unanswered, and Node finds nothing left to wait for.
    const abandon = () => reject(runtimeError('TSP_TYPESCRIPT_ENDED'));
    process.once('beforeExit', abandon);
    askTypeScript(app, generated, browserFiles)
      .finally(() => process.off('beforeExit', abandon))
      .then(resolve, (error: unknown) => (isBrokenPipe(error) ? abandon() : reject(error)));
  });
}

function isBrokenPipe(error: unknown): boolean {
  return /\b(EPIPE|ECONNRESET|ERR_STREAM_DESTROYED)\b|connection (is|got) (closed|disposed)|stream was destroyed/i.test(
    messageOf(error),
  );
}

async function askTypeScript(
  app: Layout,
  generated: ReadonlyMap<string, string>,
  browserFiles: string[],
): Promise<TypeProblem[]> {
  const api = new API({ cwd: app.dir });
  const check = async (rootFiles: string[], compilerOptions: Project['options']) => {
    const fileSystem = createFileSystemLayer([...generated]);
    const snapshot = await api.createSnapshot({ fileSystem, createPrograms: [{ rootFiles, compilerOptions }] });
    const { program } = snapshot.getProjects().at(-1)!;
    const isAuthors = (file: string) =>
      !isInPackage(path.sep + path.relative(app.dir, file)) && !path.resolve(file).startsWith(ownTypes() + path.sep);
    const authors = (await program.getSourceFileNames()).filter(isAuthors);
    const syntactic = await program.getSyntacticDiagnostics(authors);
    // What follows a syntax error is noise, but only in that file.
    const unparsed = new Set(syntactic.map(({ fileName }) => fileName));
    const semantic = await program.getSemanticDiagnostics(authors.filter((file) => !unparsed.has(file)));
    const general = [...(await program.getProgramDiagnostics()), ...(await program.getGlobalDiagnostics())];
    const problems: TypeProblem[] = [
      ...general,
      ...syntactic.map((each) => ({ ...each, isSyntax: true as const })),
      ...semantic,
    ];
    return { files: authors.map((file) => path.resolve(file)), problems };
  };
  try {
    const { files, options, errors } = await readProject(api, app);
    const declarations = files.filter((file) => file.endsWith('.d.ts') && isWithin(app.documentRoot, file));
    const browser =
      browserFiles.length > 0
        ? await check([...browserFiles, ...declarations], await forBrowsers(api, app, options))
        : null;
    const isBrowsers = (file: string) => browser?.files.includes(file) && isWithin(app.documentRoot, file);
    const server = await check(
      [...new Set([...files.filter((file) => !isBrowsers(file)), ...generated.keys()])],
      options,
    );
    // A script may import a sheet or a picture, which the bundler checks.
    const inBrowser =
      browser?.problems.filter(
        ({ text }) => !/(module|import of) '[^']+\.(css|svg|png|jpe?g|gif|webp|avif)'/.test(text),
      ) ?? [];
    return [...errors, ...server.problems, ...inBrowser].filter(
      ({ category }) => category === DiagnosticCategory.Error,
    );
  } finally {
    await api.close();
  }
}
