import assert from 'node:assert/strict';
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { publint } from 'publint';
import { accepts, createFolder, eventually, freePort, projectRoot, writeFiles } from './support/app.ts';
import { send } from './support/http.ts';

const needsRegistry = !process.env.CI && 'installs from the npm registry; set CI=1 to run it';

// The test runner's own variable would make a nested `node --test` report to it and print nothing.
const env = { ...process.env, NODE_TEST_CONTEXT: undefined };

async function run(cwd: string, command: string, ...args: string[]) {
  try {
    return (await promisify(execFile)(command, args, { cwd, env })).stdout;
  } catch (error) {
    throw new Error(`${(error as Error).message}\n${(error as { stdout: string }).stdout}`);
  }
}

/** Packing builds anew, which in the checkout would pull dist/ from under the other tests. */
function copyOfCheckout() {
  const copy = createFolder();
  const isLeftOut = (file: string) =>
    /(^|[\\/])(node_modules|dist|\.git|\.tspages)$/.test(path.relative(projectRoot, file));
  fs.cpSync(projectRoot, copy, { recursive: true, filter: (file) => !isLeftOut(file) });
  return copy;
}

const packed = copyOfCheckout();
fs.symlinkSync(path.join(projectRoot, 'node_modules'), path.join(packed, 'node_modules'), 'junction');
const tarball = path.join(packed, (await run(packed, 'npm', 'pack', '--silent')).trim().split('\n').at(-1)!);

async function tryEveryCommand(dir: string) {
  const bin = path.join(dir, 'node_modules/tspages/dist/cli/bin.js');
  await run(dir, bin, 'init', '.');
  await run(dir, bin, 'check');
  assert.match(await run(dir, 'npm', 'test'), /pass 2\n/);
  await run(dir, bin, 'build');
  for (const command of ['dev', 'start']) {
    const port = await freePort();
    const server = spawn(bin, [command, '--host', '127.0.0.1', '--port', `${port}`], {
      cwd: dir,
      env,
      stdio: 'ignore',
    });
    try {
      await eventually(() => accepts(port));
      assert.match((await send(port, '/')).body, /<h1>Guest book<\/h1>/);
      assert.equal((await send(port, '/style.css')).status, 200);
    } finally {
      server.kill();
    }
    assert.deepEqual(await once(server, 'exit'), [0, null]);
  }
}

async function installAndTry(specifier: string) {
  const dir = createFolder({ 'package.json': '{}' });
  await run(dir, 'npm', 'install', '--prefer-offline', '--no-audit', specifier);
  assert.match(await run(dir, 'npm', 'exec', '--no', '--', 'tspages', '--version'), /^\d+\.\d+/);
  fs.rmSync(path.join(dir, 'package.json'));
  await tryEveryCommand(dir);
}

test('publint has nothing to say', async () => {
  const { messages } = await publint({
    pack: { tarball: new Uint8Array(fs.readFileSync(tarball)).buffer },
    strict: true,
  });
  assert.deepEqual(messages, []);
});

test('the packed files work with only the declared dependencies', async () => {
  const dir = createFolder();
  const target = path.join(dir, 'node_modules/tspages');
  writeFiles(target, { 'package.json': '' });
  await run(target, 'tar', 'xzf', tarball, '--strip-components=1');
  const { dependencies } = JSON.parse(fs.readFileSync(path.join(target, 'package.json'), 'utf8'));
  for (const name of Object.keys(dependencies)) {
    fs.mkdirSync(path.dirname(path.join(dir, 'node_modules', name)), { recursive: true });
    fs.symlinkSync(path.join(projectRoot, 'node_modules', name), path.join(dir, 'node_modules', name), 'junction');
  }
  fs.mkdirSync(path.join(dir, 'node_modules/.bin'));
  fs.symlinkSync('../tspages/dist/cli/bin.js', path.join(dir, 'node_modules/.bin/tspages'));
  await tryEveryCommand(dir);
});

test('installs from the tarball', { skip: needsRegistry }, () => installAndTry(tarball));

test('installs from a git URL', { skip: needsRegistry }, async () => {
  const repository = copyOfCheckout();
  await run(repository, 'git', 'init');
  await run(repository, 'git', 'add', '.');
  await run(repository, 'git', '-c', 'user.name=test', '-c', 'user.email=test@localhost', 'commit', '-qm', 'Copy');
  await installAndTry(`git+${pathToFileURL(repository).href}`);
});
