import assert from 'node:assert/strict';
import path from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { createApp, runCli } from '../../support/app.ts';

const moments = {
  'as it starts': "child.once('spawn', kill)",
  'at its first answer': "child.once('spawn', () => child.stdout.once('data', kill))",
};

for (const [moment, listen] of Object.entries(moments)) {
  test(`check fails with TSP_TYPESCRIPT_ENDED when TypeScript dies ${moment}`, async () => {
    const dir = createApp({
      'webapp/index.tsp': '${1 + 1}',
      'kill.mjs': `
        import { subscribe } from 'node:diagnostics_channel';
        subscribe('child_process', ({ process: child }) => {
          const kill = () => child.spawnargs.includes('--api') && child.kill('SIGKILL');
          ${listen};
        });`,
    });
    const env = { NODE_OPTIONS: `--import ${pathToFileURL(path.join(dir, 'kill.mjs')).href}` };
    const { status, output } = await runCli(['check', dir], env);
    assert.equal(status, 1, output);
    assert.match(output, /^tspages: TypeScript ended before it had checked the application/);
  });
}
