import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { projectRoot } from '../support/app.ts';

/** Each uses only those before it. Types may point either way: a request knows its `ServletContext`. */
const LAYERS = ['errors', 'http', 'session', 'container', 'security', 'mvc', 'page'];

const root = path.join(projectRoot, 'runtime');
const layerOf = (file: string) => LAYERS.indexOf(path.relative(root, file).split(path.sep)[0]!);

test('code in a folder of runtime/ imports none from a folder above it', () => {
  const folders = fs.readdirSync(root, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  assert.deepEqual(folders.map(({ name }) => name).sort(), LAYERS.toSorted());

  const imports = fs
    .readdirSync(root, { recursive: true, encoding: 'utf8' })
    .map((name) => path.join(root, name))
    .filter((file) => file.endsWith('.ts') && layerOf(file) >= 0)
    .flatMap((file) =>
      Array.from(
        fs.readFileSync(file, 'utf8').matchAll(/^(?:import|export) (?!type )[^;]*? from '(\.[^']+)';/gm),
        ([, specifier]) => ({ file, target: path.resolve(path.dirname(file), specifier!) }),
      ),
    );
  assert.notEqual(imports.length, 0);
  assert.deepEqual(
    imports.filter(({ file, target }) => layerOf(target) > layerOf(file)),
    [],
  );
});
