import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { requireFolder } from '../../app/app-folder.ts';
import { runtimeError } from '../../runtime/support/errors/index.ts';
import { filesIn } from '../../runtime/support/files.ts';
import { builtFile } from '../../runtime/support/package.ts';
import type { Invocation, Outcome } from '../invocation.ts';

/** The files are listed here: Node 20 finds no TypeScript tests by itself, and Windows' shell expands no pattern. */
export function run({ dir, command }: Invocation): Outcome {
  const cwd = requireFolder(dir);
  const files = filesIn(path.join(cwd, 'test')).filter((name) => /\.test\.[mc]?[jt]s$/.test(name));
  if (files.length === 0) throw runtimeError('TSP_USAGE', `There is no file test/*.test.ts in ${cwd}.`, command);
  const flags = ['--import', pathToFileURL(builtFile('register.js')).href, '--test'];
  return (
    spawnSync(process.execPath, [...flags, ...files.map((name) => `test/${name}`)], { cwd, stdio: 'inherit' }).status ??
    1
  );
}
