// Rendering to UTF-8 bytes, with no HTTP.
import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { contentOf, WORKLOADS } from '../lib/catalogue.mjs';
import { OTHER_PAGES } from '../lib/other-pages.mjs';
import { inTurns, median, printTable, ratioOf, withSpread } from '../lib/report.mjs';
import { ENGINES } from '../peers/engines.mjs';

async function startWorker(name, hasHistory) {
  const child = fork(new URL('../lib/render-worker.mjs', import.meta.url), [name, hasHistory ? 'history' : ''], {
    env: { ...process.env, NODE_ENV: 'production' },
  });
  const failed = new AbortController();
  child.once('exit', () => failed.abort());
  const answer = async () => (await once(child, 'message', { signal: failed.signal }))[0];
  await answer();
  return { name, ask: (message) => (child.send(message), answer()), stop: () => child.disconnect() };
}

async function compare(title, hasHistory, { rounds, seconds }) {
  const workers = [];
  for (const name of Object.keys(ENGINES)) workers.push(await startWorker(name, hasHistory));
  const [own, ...peers] = workers;
  const columns = [];
  for (const { page, rows } of WORKLOADS) {
    const expected = contentOf(await own.ask({ page: 'list', rows }));
    for (const worker of workers) {
      assert.ok(contentOf(await worker.ask({ page, rows })) === expected, `${worker.name} gives other content`);
      await worker.ask({ page, rows, seconds });
    }
    columns.push(await inTurns(rounds, workers, (worker) => worker.ask({ page, rows, seconds: seconds / 2 })));
  }
  const fastest = (samples) => peers.map((peer) => samples.get(peer)).sort((a, b) => median(a) - median(b))[0];
  printTable(title, [
    ['µs per render', ...WORKLOADS.map(({ name }) => name)],
    ...workers.map((worker) => [worker.name, ...columns.map((samples) => withSpread(samples.get(worker)))]),
    ['lead over the fastest peer', ...columns.map((samples) => ratioOf(fastest(samples), samples.get(own)))],
  ]);
  for (const peer of peers) peer.stop();
  return own;
}

/** What one way of writing a page costs against another, in tspages alone. */
async function compareOwn(worker, { rounds, seconds }) {
  const pairs = [
    ['tag files against inline, 20 rows', ['tagged', 20], ['list', 20]],
    ['tag files against inline, 1,000 rows', ['tagged', 1000], ['list', 1000]],
    ['EL against scriptlets, 20 rows', ['list', 20], ['scriptlets', 20]],
    ['EL against scriptlets, 1,000 rows', ['list', 1000], ['scriptlets', 1000]],
  ];
  assert.equal(await worker.ask({ page: 'scriptlets', rows: 20 }), await worker.ask({ page: 'list', rows: 20 }));
  const table = [['tspages against itself', 'cost']];
  for (const [name, ...sides] of pairs) {
    const sample = ([page, rows]) => worker.ask({ page, rows, seconds: seconds / 2 });
    await inTurns(1, sides, sample);
    const [first, second] = (await inTurns(rounds, sides, sample)).values();
    table.push([name, ratioOf(first, second)]);
  }
  printTable('Ways of writing a page', table);
}

export async function run(options) {
  const own = await compare('Rendering', false, options);
  await compareOwn(own, options);
  own.stop();
  (await compare(`Rendering, after ${OTHER_PAGES} other pages with models of other shapes`, true, options)).stop();
}
