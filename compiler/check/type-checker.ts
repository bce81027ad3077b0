import path from 'node:path';
import { API, DiagnosticCategory, type Diagnostic } from 'typescript/async';
import { createFileSystemLayer } from 'typescript/fs';
import { messageOf, runtimeError } from '../../runtime/support/errors/index.ts';
import type { Layout } from '../../runtime/support/layout.ts';
import { isInPackage } from '../modules/resolve.ts';
import { ownTypes, readProject } from './project.ts';

export type TypeProblem = Diagnostic & { readonly isSyntax?: true };

/** TypeScript's errors for an application, with `generated` laid over its files. Nothing is written. */
export function findTypeErrors(app: Layout, generated: ReadonlyMap<string, string>): Promise<TypeProblem[]> {
  return new Promise((resolve, reject) => {
    // When TypeScript's process dies, its API leaves the call unanswered, and Node finds nothing left to wait for.
    const abandon = () => reject(runtimeError('TSP_TYPESCRIPT_ENDED'));
    process.once('beforeExit', abandon);
    askTypeScript(app, generated)
      .finally(() => process.off('beforeExit', abandon))
      .then(resolve, (error: unknown) => (isBrokenPipe(error) ? abandon() : reject(error)));
  });
}

function isBrokenPipe(error: unknown): boolean {
  return /\b(EPIPE|ECONNRESET|ERR_STREAM_DESTROYED)\b|connection (is|got) (closed|disposed)|stream was destroyed/i.test(
    messageOf(error),
  );
}

async function askTypeScript(app: Layout, generated: ReadonlyMap<string, string>): Promise<TypeProblem[]> {
  const api = new API({ cwd: app.dir });
  try {
    const { files, options, errors } = await readProject(api, app);
    const snapshot = await api.createSnapshot({
      fileSystem: createFileSystemLayer([...generated]),
      createPrograms: [{ rootFiles: [...new Set([...files, ...generated.keys()])], compilerOptions: options }],
    });
    const { program } = snapshot.getProjects()[0]!;
    const isAuthors = (file: string) =>
      !isInPackage(path.sep + path.relative(app.dir, file)) && !path.resolve(file).startsWith(ownTypes() + path.sep);
    const authors = (await program.getSourceFileNames()).filter(isAuthors);
    const syntactic = await program.getSyntacticDiagnostics(authors);
    // What follows a syntax error is noise, but only in that file.
    const unparsed = new Set(syntactic.map(({ fileName }) => fileName));
    const semantic = await program.getSemanticDiagnostics(authors.filter((file) => !unparsed.has(file)));
    const general = [...(await program.getProgramDiagnostics()), ...(await program.getGlobalDiagnostics())];
    return [
      ...errors,
      ...general,
      ...syntactic.map((each) => ({ ...each, isSyntax: true as const })),
      ...semantic,
    ].filter(({ category }) => category === DiagnosticCategory.Error);
  } finally {
    await api.close();
  }
}
