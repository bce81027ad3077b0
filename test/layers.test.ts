import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { projectRoot } from './support/app.ts';

/** Each folder imports only from those before it. Types and lazy imports count too. */
const RUNTIME = ['support', 'http', 'servlet', 'session', 'container', 'security', 'page', 'mvc'];
const LAYERS = [...RUNTIME.map((name) => `runtime/${name}`), 'compiler', 'views', 'app', 'editor', 'cli'];

const layerOf = (file: string) => LAYERS.findIndex((folder) => file.startsWith(`${folder}/`));

function sourcesIn(folder: string) {
  return fs
    .readdirSync(path.join(projectRoot, folder), { recursive: true, encoding: 'utf8' })
    .map((name) => `${folder}/${name.replaceAll(path.sep, '/')}`)
    .filter((file) => file.endsWith('.ts') && !file.includes('/node_modules/'));
}

/** Leaves out what is no file here: the text of generated code holds imports too. */
function importsOf(file: string) {
  const source = fs.readFileSync(path.join(projectRoot, file), 'utf8');
  return Array.from(source.matchAll(/(?:from |import ?\(?)'(\.\.?\/[^']+)'/g), ([, specifier]) => ({
    file,
    target: path.posix.join(path.posix.dirname(file), specifier!),
  })).filter(({ target }) => fs.existsSync(path.join(projectRoot, target)));
}

const describe = ({ file, target }) => `${file} imports ${target}`;

test('runtime/ holds the listed folders and nothing else', () => {
  assert.deepEqual(fs.readdirSync(path.join(projectRoot, 'runtime')).sort(), RUNTIME.toSorted());
});

test('a folder imports only from the folders before it', () => {
  const imports = LAYERS.flatMap(sourcesIn).flatMap(importsOf);
  assert.notEqual(imports.length, 0);
  assert.deepEqual(imports.filter(({ file, target }) => layerOf(target) > layerOf(file)).map(describe), []);
});

test('no entry point of the library imports from cli/', () => {
  const imports = fs
    .readdirSync(projectRoot)
    .filter((name) => name.endsWith('.ts'))
    .flatMap(importsOf);
  assert.notEqual(imports.length, 0);
  assert.deepEqual(imports.filter(({ target }) => target.startsWith('cli/')).map(describe), []);
});
