import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { before, describe, test } from 'node:test';
import { createServer } from 'tspages';
import { ContextLoaderListener } from 'tspages/mvc';
import { createApp, runCli } from '../support/app.ts';

test('TSP_NO_CONFIG_EXPORT: the settings are not the default export', async () => {
  const dir = createApp({ 'tspages.config.ts': 'export const config = {};' });
  await assert.rejects(createServer(dir), { code: 'TSP_NO_CONFIG_EXPORT', message: /tspages\.config\.ts must export/ });
});

test('TSP_NO_BUILD: nothing has been built', async () => {
  const starting = createServer({ dir: createApp(), build: true });
  await assert.rejects(starting, { code: 'TSP_NO_BUILD', message: /Run tspages build first/ });
});

describe('a build', () => {
  const built = createApp({ 'webapp/index.tsp': 'home' });
  before(async () => assert.equal((await runCli(['build', built])).status, 0));

  const changes: [code: string, message: RegExp, change: (manifest: object) => string][] = [
    ['TSP_BUILD_DAMAGED', /manifest\.json is missing or damaged/, (manifest) => JSON.stringify(manifest).slice(0, 20)],
    [
      'TSP_BUILD_DAMAGED',
      /index\.mjs is missing or damaged/,
      (manifest) => JSON.stringify({ ...manifest, id: 'gone' }),
    ],
    ['TSP_BUILD_VERSION', /made by tspages 0\.0\.0,/, (manifest) => JSON.stringify({ ...manifest, version: '0.0.0' })],
  ];
  for (const [code, message, change] of changes) {
    test(`${code}: ${message.source}`, async () => {
      const dir = createApp();
      fs.cpSync(path.join(built, '.tspages'), path.join(dir, '.tspages'), { recursive: true });
      const file = path.join(dir, '.tspages/dist/manifest.json');
      fs.writeFileSync(file, change(JSON.parse(fs.readFileSync(file, 'utf8'))));
      await assert.rejects(createServer({ dir, build: true }), { code, message });
    });
  }

  test('TSP_NOT_IN_BUILD: a folder outside src/ is scanned', async () => {
    const config = { listeners: [new ContextLoaderListener({ scan: 'lib' })] };
    const starting = createServer({ dir: built, build: true, config });
    await assert.rejects(starting, { code: 'TSP_NOT_IN_BUILD', message: /The folder lib is not in the build/ });
  });
});
