import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { after, before, describe, test } from 'node:test';
import { createApp, runCli, serve, writeFiles } from '../support/app.ts';
import { bytesByName, play, type Suite } from './play.ts';

const here = import.meta.dirname;

for (const file of fs.readdirSync(path.join(here, 'cases'))) {
  const suite: Suite = JSON.parse(fs.readFileSync(path.join(here, 'cases', file), 'utf8'));

  for (const command of ['dev', 'start'] as const) {
    describe(`${file} under tspages ${command}`, () => {
      const cases = suite.cases.filter(({ broken }) => command === 'dev' || !broken);
      let server: Awaited<ReturnType<typeof serve>>;

      before(async () => {
        const dir = createApp();
        fs.cpSync(path.join(here, 'apps', suite.app), dir, { recursive: true });
        writeFiles(path.join(dir, 'webapp'), bytesByName(cases.map((each) => each.files)));
        if (command === 'start') {
          const { status, output } = await runCli(['build', dir]);
          assert.equal(status, 0, output);
        }
        server = await serve(command, dir);
      });
      after(() => server?.stop());

      for (const each of cases) {
        test(each.name, async () => {
          const expected = each.steps.map((step) => step.expect);
          assert.deepEqual(await play(server.port, each), expected);
        });
      }
    });
  }
}
