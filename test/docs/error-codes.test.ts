import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { compilerErrors } from '../../compiler/errors.ts';
import { runtimeErrors } from '../../runtime/support/errors/index.ts';
import { projectRoot } from '../support/app.ts';
import { DOCS } from './pages.ts';

const page = DOCS.find(({ name }) => name === 'docs/errors.md')!.text;
const codesIn = (text: string) => text.match(/\bTSP_[A-Z_]+/g) ?? [];

test('every code has its status, a cause and a cure', () => {
  const rows = page.matchAll(/^\| `(TSP_\w+)`(?: \((\d+)\))? \| [^|]{4,} \| [^|]{4,} \|$/gm);
  assert.deepEqual(
    new Map(Array.from(rows, ([, code, status]) => [code, status && Number(status)])),
    new Map(Object.entries({ ...compilerErrors, ...runtimeErrors }).map(([code, entry]) => [code, entry.status])),
  );
});

test('the codes that the source uses and the docs name are exactly those listed, each once', () => {
  const sources = ['runtime', 'compiler', 'views', 'app', 'editor', 'cli']
    .flatMap((folder) =>
      fs
        .readdirSync(path.join(projectRoot, folder), { recursive: true })
        .map((name) => path.join(folder, String(name))),
    )
    .filter((file) => file.endsWith('.ts') && !/^(runtime.support.errors|compiler.errors)\b/.test(file));
  const used = sources.flatMap((file) => codesIn(fs.readFileSync(path.join(projectRoot, file), 'utf8')));
  const named = DOCS.filter(({ text }) => text !== page).flatMap(({ text }) => codesIn(text));
  const listed = page.match(/(?<=^\| `)TSP_\w+/gm)!;
  assert.deepEqual([...listed].sort(), [...new Set([...used, ...named])].sort());
});
