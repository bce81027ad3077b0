import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { createFolder, runCli } from '../../support/app.ts';

test('creates the folder, with a package name that npm accepts', async () => {
  const dir = path.join(createFolder(), 'new', 'My Shop!');
  assert.equal((await runCli(['init', dir])).status, 0);
  const { name, dependencies } = JSON.parse(fs.readFileSync(path.join(dir, 'package.json'), 'utf8'));
  assert.deepEqual([name, Object.keys(dependencies)], ['my-shop', ['tspages']]);
});

test("keeps a project's own settings and adds the application", async () => {
  const scripts = { start: 'node mine.js', test: 'echo "Error: no test specified" && exit 1' };
  const dir = createFolder({
    'package.json': JSON.stringify({ name: 'mine', scripts }, null, '\t'),
    '.gitignore': 'mine',
  });
  const { status, output } = await runCli(['init', dir]);
  assert.equal(status, 0);
  assert.match(output, /kept +package.json[^]*added scripts to package.json: dev, check, test, build\n/);
  const text = fs.readFileSync(path.join(dir, 'package.json'), 'utf8');
  assert.match(
    text,
    /^\{\n\t"name": "mine",\n\t"scripts": \{\n\t\t"start": "node mine.js",\n\t\t"test": "tspages test"/,
  );
  assert.equal(fs.readFileSync(path.join(dir, '.gitignore'), 'utf8'), 'mine\n.env\n');
  assert.ok(fs.existsSync(path.join(dir, 'tspages.config.ts')));
});

test('writes nothing where there is an application already', async () => {
  const dir = createFolder({ 'tspages.config.js': 'mine' });
  const { status, output } = await runCli(['init', dir]);
  assert.equal(status, 1);
  assert.match(output, /already has tspages.config.js/);
  assert.deepEqual(fs.readdirSync(dir), ['tspages.config.js']);
});
