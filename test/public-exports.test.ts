// Whatever is exported has to keep working, so a name comes or goes only on purpose:
// `UPDATE_SNAPSHOTS=1 npm test -- public-` rewrites the list.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import pinned from './public-exports.json' with { type: 'json' };
import { projectRoot } from './support/app.ts';
import { entryPoints } from './support/entry-points.ts';

/** Every name that a declaration file exports, types included. */
function namesIn(file: string): string[] {
  const text = fs.readFileSync(file, 'utf8');
  const captures = (pattern: RegExp) => Array.from(text.matchAll(pattern), (match) => match[1]!);
  return [
    ...captures(/^export (?:declare )?(?:abstract )?(?:interface|type|class|function|const|namespace) ([\w$]+)/gm),
    ...captures(/^export (?:type )?\{([^}]*)\}/gm).flatMap((list) => list.match(/[\w$]+(?=\s*(,|$))/g) ?? []),
    ...captures(/^export (?:type )?\* from ['"](.+)['"]/gm).flatMap((target) =>
      namesIn(path.resolve(path.dirname(file), target.replace(/\.[jt]s$/, '.d.ts'))),
    ),
    ...captures(/^export (default)\b/gm),
  ];
}

test('the public exports are the pinned ones', async () => {
  const found: Record<string, { values: string[]; types: string[] }> = {};
  for (const { name: entryPoint, types: declarations } of entryPoints) {
    const values = Object.keys(await import(entryPoint));
    const types = namesIn(path.join(projectRoot, declarations)).filter((name) => !values.includes(name));
    found[entryPoint] = { values, types: [...new Set(types)].sort() };
  }
  if (process.env.UPDATE_SNAPSHOTS) {
    fs.writeFileSync(path.join(import.meta.dirname, 'public-exports.json'), JSON.stringify(found, null, 2));
  }
  assert.deepEqual(found, pinned);
});
