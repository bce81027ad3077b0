import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { createFolder, runCli } from '../support/app.ts';

test('creates the folder, with a package name that npm accepts', async () => {
  const dir = path.join(createFolder(), 'new', 'My Shop!');
  assert.equal((await runCli(['init', dir])).status, 0);
  const { name, dependencies } = JSON.parse(fs.readFileSync(path.join(dir, 'package.json'), 'utf8'));
  assert.deepEqual([name, Object.keys(dependencies)], ['my-shop', ['tspages']]);
});

test("keeps a project's own settings and adds the application", async () => {
  const dir = createFolder({ 'package.json': '{ "name": "mine" }', '.gitignore': 'mine' });
  const { status, output } = await runCli(['init', dir]);
  assert.equal(status, 0);
  assert.match(output, /kept +package.json[^]*"dev": "tspages dev"/);
  assert.equal(fs.readFileSync(path.join(dir, 'package.json'), 'utf8'), '{ "name": "mine" }');
  assert.ok(fs.existsSync(path.join(dir, 'tspages.config.ts')));
});

test('writes nothing where there is an application already', async () => {
  const dir = createFolder({ 'tspages.config.js': 'mine' });
  const { status, output } = await runCli(['init', dir]);
  assert.equal(status, 1);
  assert.match(output, /already has tspages.config.js/);
  assert.deepEqual(fs.readdirSync(dir), ['tspages.config.js']);
});
