import path from 'node:path';
import type { Program } from 'acorn';
import { MODULE_FILE } from '../../compiler/modules/resolve.ts';
import { nodesOf } from '../../compiler/modules/syntax-nodes.ts';
import { isFile } from '../../runtime/support/files.ts';
import type { ImportSite } from './imports.ts';

/** The data files in or below its folder that a module names, as a generated client names its schema and its engine. */
export function filesBeside(file: string, program: Program, sites: ImportSite[]): string[] {
  const imported = new Set(sites.map(({ start }) => start));
  const names = nodesOf(program).flatMap((node) => {
    if (node.type === 'TemplateElement') return node.value.cooked ?? [];
    return node.type === 'Literal' && typeof node.value === 'string' && !imported.has(node.start) ? node.value : [];
  });
  // No dotfile, so that `.env` is never copied, and no way up.
  return [...new Set(names.map((name) => name.replace(/^\.?\//, '')))]
    .filter((name) => /^[\w@][\w@.-]*(\/[\w@][\w@.-]*)*$/.test(name))
    .filter((name) => (name.endsWith('.json') || !MODULE_FILE.test(name)) && name !== 'package.json')
    .filter((name) => isFile(path.join(path.dirname(file), name)));
}

/** Puts `statement` first in a script, after any `'use strict'` and without moving a line. */
export function withPrologue(code: string, { body }: Program, statement: string): string {
  const end = body.findLast((each) => 'directive' in each)?.end ?? 0;
  return `${code.slice(0, end)};${statement};${code.slice(end)}`;
}

/** The source map of a file whose lines are those of its source. */
export function lineMap(code: string, source: string): object {
  return { version: 3, sources: [source], names: [], mappings: `AAAA${';AACA'.repeat(code.split('\n').length - 1)}` };
}
