// How long the author waits: for the compiler, for `build` and `check`, and for a first response.
import fs from 'node:fs';
import path from 'node:path';
import { compile } from '../../dist/compiler/index.js';
import { createRenderer } from '../../dist/views.js';
import { catalogueOf } from '../lib/catalogue.mjs';
import { writeOtherPages } from '../lib/other-pages.mjs';
import { CLI, runCli, scratchFolder, startServer } from '../lib/processes.mjs';
import { figure, inTurns, median, printTable, times, withSpread } from '../lib/report.mjs';
import { ENGINES } from '../peers/engines.mjs';

const { folder: WEBAPP, page: pageOf } = ENGINES.tspages;
const APP = path.dirname(WEBAPP);

async function timed(work) {
  const startedAt = performance.now();
  await work();
  return performance.now() - startedAt;
}

/** Rows for something measured at one size and at ten times that. */
async function growth(label, sizes, rounds, sample) {
  const [small, large] = (await inTurns(rounds, sizes, sample)).values();
  return [
    [label(sizes[0]), withSpread(small), ''],
    [label(sizes[1]), withSpread(large), times(median(large) / median(small))],
  ];
}

async function compiling(rounds) {
  const folder = scratchFolder(WEBAPP);
  writeOtherPages(folder, pageOf, 200);
  const renderer = createRenderer(folder);
  const each = [];
  for (let index = 0; index < 200; index++) each.push(await timed(() => renderer.render(pageOf(`other${index}`))));

  const rows = [['compile and load one page, in a warm process', figure(median(each)), '']];
  for (const [style, page] of Object.entries({ EL: 'list', scriptlets: 'scriptlets' })) {
    const text = fs.readFileSync(path.join(WEBAPP, pageOf(page)), 'utf8').replace(/<%@.*?%>/, '');
    const label = (copies) => `compile a page of ${figure((text.length * copies) / 1000)} KB in ${style}`;
    const sample = (copies) => timed(() => compile({ path: 'a.tsp', text: text.repeat(copies) }));
    await sample(200);
    rows.push(...(await growth(label, [200, 2000], rounds, sample)));
  }
  return rows;
}

async function commands(rounds) {
  const apps = new Map([100, 1000].map((count) => [count, scratchFolder()]));
  const list = fs.readFileSync(path.join(WEBAPP, pageOf('tagged')), 'utf8');
  for (const [count, dir] of apps) {
    fs.cpSync(path.join(WEBAPP, 'WEB-INF/tags'), path.join(dir, 'WEB-INF/tags'), { recursive: true });
    const inline = fs.readFileSync(path.join(WEBAPP, pageOf('list')), 'utf8');
    const model =
      '<%@ model { heading: string; books: { id: number; title: string; shelf: { name: string }; year: number; copies: number; isNew: boolean }[] } %>';
    for (let index = 0; index < count; index++)
      fs.writeFileSync(path.join(dir, `page${index}.tsp`), `${model}${index % 2 ? list : inline}<!-- ${index} -->`);
  }
  const rows = [];
  for (const command of ['build', 'check']) {
    rows.push(
      ...(await growth(
        (count) => `\`${command}\` on ${figure(count)} pages`,
        [...apps.keys()],
        rounds,
        (count) => runCli(command, apps.get(count)),
      )),
    );
  }
  return rows;
}

async function firstResponses(rounds) {
  runCli('build', APP);
  const own = (command) => [process.execPath, CLI, command, APP, '--host', '127.0.0.1'];
  const starts = {
    '`start`': own('start'),
    '`dev`, with no compiled pages': own('dev'),
    'Fastify with Eta': [process.execPath, path.join(APP, '../peers/fastify.mjs')],
  };
  const samples = await inTurns(rounds, Object.keys(starts), async (name) => {
    fs.rmSync(path.join(APP, '.tspages/pages'), { recursive: true, force: true });
    const server = await startServer(starts[name], '/books/list/20');
    await server.stop();
    return server.startMs;
  });
  return [...samples].map(([name, each]) => [`launch to first response: ${name}`, withSpread(each), '']);
}

/** What is still held once many large responses, made at the same time, are gone. */
async function keptAfterHugeResponses() {
  const renderer = createRenderer(WEBAPP);
  const held = async () => {
    for (let round = 0; round < 3; round++) await globalThis.gc({ type: 'major', execution: 'async' });
    return process.memoryUsage().arrayBuffers / 2 ** 20;
  };
  await renderer.bytes(pageOf('list'), catalogueOf(20));
  const before = await held();
  const model = catalogueOf(200_000);
  const sizes = await Promise.all([1, 2, 3, 4].map(async () => (await renderer.bytes(pageOf('list'), model)).length));
  printTable('Buffers', [
    ['after four responses of', 'MB of buffers kept'],
    [`${figure(sizes[0] / 2 ** 20)} MB`, figure((await held()) - before)],
  ]);
}

export async function run({ rounds }) {
  const rows = [
    ...(await compiling(rounds)),
    ...(await commands(Math.min(rounds, 3))),
    ...(await firstResponses(rounds)),
  ];
  printTable('Tools', [['task', 'ms', 'for ten times as much'], ...rows]);
  await keptAfterHugeResponses();
}
