import fs from 'node:fs';
import type { PageOptions } from '../../runtime/container/pages/page-loader.ts';
import { version } from '../../runtime/support/package.ts';
import { COMPILER_OPTIONS } from '../workspace.ts';
import { digestOf } from './artifact-name.ts';

/** Differs whenever the same source could compile to something else. */
export function fingerprintOf(options: PageOptions): string {
  // A checkout or a git install changes the compiler without changing its version.
  const built = fs.statSync(import.meta.filename).mtimeMs;
  return digestOf(JSON.stringify([version(), built, ...COMPILER_OPTIONS.map((name) => options[name])]));
}
