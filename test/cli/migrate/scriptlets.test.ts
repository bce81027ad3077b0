// Tomcat ran the Java of these pages: npm run record -- test/cli/migrate/scriptlets.json
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { bytesByName, play } from '../../conformance/play.ts';
import { runCli, serve } from '../../support/app.ts';
import suite from './scriptlets.json' with { type: 'json' };
import { migrated } from './support.ts';

const { dir, read } = await migrated(bytesByName(suite.cases.map(({ files }) => files)));
const server = await serve('dev', dir);
after(() => server.stop());

test('no page has a marker, and all pass check', async () => {
  assert.doesNotMatch(read('MIGRATION.md'), /## Pages/);
  const { status, output } = await runCli(['check', dir]);
  assert.equal(status, 0, output);
});

for (const each of suite.cases) {
  test(each.name, async () => {
    assert.deepEqual(
      await play(server.port, each),
      each.steps.map((step) => step.expect),
    );
  });
}
