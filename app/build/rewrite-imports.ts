import fs from 'node:fs';
import path from 'node:path';
import type { AnyNode, Program } from 'acorn';
import { isRelative } from '../../compiler/dependency.ts';
import { MODULE_FILE } from '../../compiler/modules/resolve.ts';
import { nodesOf } from '../../compiler/modules/syntax-nodes.ts';
import { isFolder } from '../../runtime/support/files.ts';

/** Gives the new specifier. An optional import may fail when it runs, but does not fail the build. */
type Link = (specifier: string, isOptional: boolean) => string;

/** Points the imports of a module in `folder` at the build. Lines stay where they are, so its source map holds. */
export function rewriteImports(code: string, program: Program, folder: string, link: Link): string {
  const edits: { start: number; end: number; text: string }[] = [];
  for (const node of nodesOf(program)) {
    if (!('source' in node) || !node.source) continue;
    const { start, end } = node.source;
    const parts = partsOf(node.source);
    if (parts.every((part) => part !== null)) {
      const specifier = parts.join('');
      const isOptional = node.type === 'ImportExpression' && !isRelative(specifier);
      edits.push({ start, end, text: JSON.stringify(link(specifier, isOptional)) });
    } else if (parts[0] && isRelative(parts[0])) {
      const table = Object.fromEntries(matchesOf(parts, folder).map((specifier) => [specifier, link(specifier, true)]));
      edits.push({ start, end: start, text: `((path) => (${JSON.stringify(table)})[path] ?? path)(` });
      edits.push({ start: end, end, text: ')' });
    }
  }
  return edits
    .sort((a, b) => b.start - a.start)
    .reduce((result, { start, end, text }) => result.slice(0, start) + text + result.slice(end), code);
}

/** A string expression as its fixed pieces, with `null` for each that is computed. */
function partsOf(node: AnyNode): (string | null)[] {
  if (node.type === 'Literal') return [String(node.value)];
  if (node.type === 'TemplateLiteral') return node.quasis.flatMap(({ value }) => [null, value.cooked ?? '']).slice(1);
  if (node.type === 'BinaryExpression' && node.operator === '+') return [...partsOf(node.left), ...partsOf(node.right)];
  return [null];
}

/** Every specifier that one such as `./locales/${name}.ts` can turn out to be, in each of its spellings. */
function matchesOf(parts: (string | null)[], folder: string): string[] {
  const escape = (text: string) => text.replace(/[^\w/]/g, '\\$&');
  const pattern = new RegExp(`^${parts.map((part) => (part === null ? '[^/]*' : escape(part))).join('')}$`);
  const base = parts[0]!.slice(0, parts[0]!.lastIndexOf('/') + 1);
  if (!isFolder(path.join(folder, base))) return [];
  const recursive = parts.slice(1).some((part) => part?.includes('/'));
  return fs
    .readdirSync(path.join(folder, base), { recursive, encoding: 'utf8' })
    .filter((name) => MODULE_FILE.test(name) && !name.endsWith('.d.ts'))
    .map((name) => base + name.replaceAll(path.sep, '/'))
    .flatMap((file) => [file, file.replace(/ts$/, 'js'), file.replace(MODULE_FILE, '')])
    .filter((specifier) => pattern.test(specifier));
}
