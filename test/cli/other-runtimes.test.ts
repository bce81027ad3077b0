// BUN and DENO name the programs.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import path from 'node:path';
import { test } from 'node:test';
import { accepts, createApp, createFolder, eventually, freePort, projectRoot, runCli } from '../support/app.ts';
import { send } from '../support/http.ts';

const bin = path.join(projectRoot, 'dist/cli/bin.js');

for (const [variable, ...flags] of [['BUN'], ['DENO', 'run', '--allow-all', '--no-lock']]) {
  const program = process.env[variable!];
  test(
    `${variable}: starts a build, and refuses dev in one line (TSP_NEEDS_NODE)`,
    { skip: !program && `set ${variable}` },
    async (t) => {
      const dir = createApp();
      await runCli(['init', dir]);
      await runCli(['build', dir]);
      const port = await freePort();
      const env = {
        ...process.env,
        NO_COLOR: '1',
        DENO_DIR: createFolder(),
        DENO_NO_UPDATE_CHECK: '1',
        DO_NOT_TRACK: '1',
      };
      const server = spawn(program!, [...flags, bin, 'start', dir, '--host', '127.0.0.1', '--port', `${port}`], {
        env,
      });
      t.after(() => server.kill('SIGKILL'));
      await eventually(() => accepts(port));
      assert.match((await send(port, '/')).body, /<h1>Guest book<\/h1>/);

      const { status, stderr } = spawnSync(program!, [...flags, bin, 'dev', dir], {
        env,
        encoding: 'utf8',
        timeout: 20_000,
      });
      assert.equal(status, 1);
      assert.match(stderr.trim(), /^tspages: tspages dev needs Node\..*$/);
    },
  );
}
