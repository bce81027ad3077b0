// node bench/soak/run.mjs [--requests 1000000] [--clients 32] [--minutes 30]
// Sends a mix of good and bad requests to two workers on loopback, and kills one worker half-way. Needs Linux's /proc.
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { Client } from './client.mjs';
import { kinds } from './mix.mjs';
import { openFiles, residentMegabytes, startTarget } from './target.mjs';

const STAGES = 10;
const MAX_GROWTH_MB = 30;

const defaults = { requests: 1_000_000, clients: 32, minutes: 30 };
const { values } = parseArgs({
  options: Object.fromEntries(Object.keys(defaults).map((k) => [k, { type: 'string' }])),
});
const { requests, clients, minutes } = Object.fromEntries(
  Object.entries(defaults).map(([name, fallback]) => {
    const value = Number(values[name] ?? fallback);
    if (!Number.isInteger(value) || value < 1) quit(`--${name} must be a whole number above 0.`);
    return [name, value];
  }),
);
if (process.platform !== 'linux') quit('The soak reads memory and open files from /proc, so it needs Linux.');
setTimeout(() => quit(`The soak did not finish in ${minutes} minutes.`), minutes * 60_000).unref();
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => quit('Stopped.'));

function quit(message) {
  console.error(message);
  process.exit(1);
}

const target = await startTarget(2);
if (!target.hasSessions) console.log('redis-server is not installed: running with sessions off.');
const deck = kinds
  .filter((kind) => target.hasSessions || !kind.needsSession)
  .flatMap((kind) => Array.from({ length: kind.share }, () => kind));
const [survivor, victim] = target.workers();
const visitors = Array.from({ length: clients }, () => new Client(target.port));
const faults = [];
let sent = 0;
let cutByKill = 0;
let killedAt;

async function visit(client, until) {
  while (sent < until) {
    const number = ++sent;
    // A prime stride deals every card once a round, shuffled.
    const kind = deck[(number * 7919) % deck.length];
    if (number === Math.ceil(requests * 0.45)) {
      process.kill(victim, 'SIGKILL');
      killedAt = performance.now();
    }
    const startedAt = performance.now();
    try {
      await kind.run(client, `m${number}m`);
    } catch (error) {
      const mayBeCut = ['ECONNRESET', 'EPIPE'].includes(error.code) && startedAt < killedAt + 1000;
      if (mayBeCut) cutByKill++;
      else faults.push(`request ${number}, ${kind.name}: ${error.message}`);
    }
  }
}

/** Taken at rest, with no connection open. */
async function measure() {
  for (const client of visitors) client.close();
  await sleep(500);
  return {
    requests: sent,
    'worker MB': Math.round(residentMegabytes(survivor)),
    'worker files': openFiles(survivor),
    'primary MB': Math.round(residentMegabytes(target.primary.pid)),
    'primary files': openFiles(target.primary.pid),
    'temporary files': target.temporaryFiles(),
  };
}

const began = performance.now();
const samples = [];
for (let stage = 1; stage <= STAGES; stage++) {
  await Promise.all(visitors.map((client) => visit(client, (requests * stage) / STAGES)));
  samples.push(await measure());
  console.log(JSON.stringify(samples.at(-1)));
}

// The first stages warm up, and a collector's sawtooth is not growth: compare the middle values of three.
const median = (three, column) => three.map((sample) => sample[column]).sort((a, b) => a - b)[1];
const growth = (column) => median(samples.slice(-3), column) - median(samples.slice(2, 5), column);
for (const who of ['worker', 'primary']) {
  if (growth(`${who} MB`) > MAX_GROWTH_MB) faults.push(`the ${who} grew by ${growth(`${who} MB`)} MB`);
  if (growth(`${who} files`) > 0) faults.push(`the ${who} gained ${growth(`${who} files`)} open files`);
}
if (samples.at(-1)['temporary files'] > 0) faults.push('temporary files were left behind');
if (cutByKill > clients) faults.push(`the kill cut ${cutByKill} requests, more than there are connections`);
if (target.workers().length !== 2) faults.push('the killed worker was not replaced');
target.primary.kill('SIGTERM');
const [status] = await once(target.primary, 'exit');
if (status !== 0) faults.push(`the server exited with ${status}`);

const seconds = Math.round((performance.now() - began) / 1000);
console.log(`${sent} requests in ${seconds} s; ${cutByKill} cut by the kill; ${faults.length} faults`);
for (const fault of faults.slice(0, 20)) console.log(`  ${fault}`);
process.exit(faults.length === 0 ? 0 : 1);
