// From saving a file to the new response under `tspages dev`, beside the time that a Fastify app takes to restart;
// then the memory of all its processes over many edits. Needs `npm ci` in this folder, and `ps`.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { freePort } from './lib/free-port.mjs';
import { CLI, scratchFolder } from './lib/processes.mjs';

const number = (value) => ({ type: 'string', default: String(value) });
const { values: flags } = parseArgs({ options: { rounds: number(21), pages: number(2000), controllers: number(200) } });

const processes = new Set();
process.once('exit', () => {
  for (const child of processes) child.kill('SIGKILL');
});
const dir = scratchFolder();

function start(...args) {
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'ignore', 'inherit'] });
  processes.add(child.once('exit', () => processes.delete(child)));
  return child;
}

async function untilServed(port, text) {
  for (const deadline = Date.now() + 30_000; Date.now() < deadline; await sleep(2)) {
    const [response] = await once(http.get({ host: '127.0.0.1', port, agent: false }), 'response').catch(() => []);
    if (response && (await response.toArray()).join('').includes(text)) return;
  }
  throw new Error(`never saw ${text}`);
}

let edits = 0;

/** Saves `file` with a new mark in place of the old, and returns the milliseconds until the response has it. */
async function timeEdit(port, file, afterSave) {
  const mark = `mark${++edits}x`;
  const text = fs.readFileSync(path.join(dir, file), 'utf8').replace(/mark\d+x/, mark);
  const startedAt = performance.now();
  fs.writeFileSync(path.join(dir, file), text);
  await afterSave?.();
  await untilServed(port, mark);
  return performance.now() - startedAt;
}

function addMark(file, after, mark) {
  const text = fs.readFileSync(path.join(dir, file), 'utf8');
  fs.writeFileSync(path.join(dir, file), text.replace(after, `$&${mark}`));
  return file;
}

/** Resident megabytes of a process and all beneath it, once the spare has finished loading. */
async function memoryOf(root) {
  await sleep(3000);
  const table = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,rss='], { encoding: 'utf8' });
  const rows = table
    .trim()
    .split('\n')
    .map((row) => row.trim().split(/\s+/).map(Number));
  const total = (pid) =>
    rows.reduce((sum, [id, parent, rss]) => sum + (id === pid ? rss : parent === pid ? total(id) : 0), 0);
  return Math.round(total(root) / 1024);
}

execFileSync(process.execPath, [CLI, 'init', dir]);
const page = addMark('webapp/WEB-INF/pages/guest-book.tsp', 'Sign the book', ' mark0x');
const tag = addMark('webapp/WEB-INF/tags/layout.tag', '<main>', 'mark0x');
const controller = addMark('src/guest-book-controller.ts', "name: '", 'mark0x');
const port = await freePort();
const dev = start(CLI, 'dev', dir, '--port', `${port}`);
await untilServed(port, 'mark0x');

// The quickest restart there is: plain JavaScript, one route, no plugin, and no watcher to wait for.
const fastifyPort = await freePort();
fs.writeFileSync(
  path.join(dir, 'fastify.mjs'),
  `import Fastify from '${import.meta.resolve('fastify')}';
  await Fastify().get('/', () => 'mark0x').listen({ host: '127.0.0.1', port: ${fastifyPort} });`,
);
let fastify = start(path.join(dir, 'fastify.mjs'));
await untilServed(fastifyPort, 'mark0x');

async function restartFastify() {
  fastify.kill();
  await once(fastify, 'exit');
  fastify = start(path.join(dir, 'fastify.mjs'));
}

const steps = [
  ['Fastify restart', 1000, () => timeEdit(fastifyPort, 'fastify.mjs', restartFastify)],
  ['page', 200, () => timeEdit(port, page)],
  ['tag', 200, () => timeEdit(port, tag)],
  ['controller', 200, () => timeEdit(port, controller)],
];
const times = Object.fromEntries(steps.map(([name]) => [name, []]));
for (let round = 0; round < Number(flags.rounds); round++) {
  for (const [name, pause, edit] of steps) {
    await sleep(pause);
    times[name].push(await edit());
  }
}
fastify.kill();

const memory = { before: await memoryOf(dev.pid) };
for (const [name, file, count] of [
  ['page', page, flags.pages],
  ['controller', controller, flags.controllers],
]) {
  console.error(`Making ${count} ${name} edits`);
  const series = (times[`${name}, no pause`] = []);
  while (series.length < Number(count)) series.push(await timeEdit(port, file));
  memory[`after ${count} ${name} edits`] = await memoryOf(dev.pid);
}
dev.kill();
await once(dev, 'exit');

const quantile = (series, share) => series.toSorted((a, b) => a - b)[Math.floor(series.length * share)];
const round = (value, digits) => Number(value.toFixed(digits));
console.log(`Node ${process.version}, ${os.availableParallelism()} × ${os.cpus()[0].model}, load ${os.loadavg()[0]}`);
console.table(
  Object.entries(times).map(([edit, series]) => ({
    edit,
    'median ms': round(quantile(series, 0.5), 1),
    'middle half': `${round(quantile(series, 0.25), 1)} to ${round(quantile(series, 0.75), 1)}`,
    'share of Fastify': round(quantile(series, 0.5) / quantile(times['Fastify restart'], 0.5), 2),
  })),
);
console.table(Object.entries(memory).map(([when, megabytes]) => ({ when, 'resident MB': megabytes })));
