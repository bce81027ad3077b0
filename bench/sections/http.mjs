// Whole requests over loopback: routing, a controller, a view.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { contentOf, WORKLOADS } from '../lib/catalogue.mjs';
import { chartOf } from '../lib/chart.mjs';
import { load } from '../lib/load.mjs';
import { CLI, floorCommand, megabytes, peerCommand as peer, runCli, startServer } from '../lib/processes.mjs';
import { figure, inTurns, median, printTable, ratioOf, times, withSpread } from '../lib/report.mjs';
import { prepareTomcat } from '../peers/tomcat.mjs';

const APP = path.join(import.meta.dirname, '../app');
const OWN = [process.execPath, CLI, 'start', APP, '--host', '127.0.0.1'];
const targetOf = ({ page, rows }) => `/books/${page}/${rows}`;
export const FLOOR = '`node:http`, a ready buffer';
const PAGES = [...WORKLOADS, { ...WORKLOADS[0], name: '20 rows, one connection', connections: 1 }];

const bodiesOf = async ({ get }) =>
  Object.fromEntries(await Promise.all(WORKLOADS.map(targetOf).map(async (target) => [target, await get(target)])));

async function startAll({ only }) {
  const commands = {
    tspages: () => OWN,
    'Fastify, Eta': () => peer('fastify'),
    'Tomcat, JSP': () => prepareTomcat(),
    'Express, EJS': () => peer('express'),
    [FLOOR]: async () => floorCommand(await bodiesOf(servers[0])),
  };
  const servers = [];
  for (const [name, commandOf] of Object.entries(commands)) {
    if (only && name !== 'tspages' && !new RegExp(only, 'i').test(name)) continue;
    const command = await commandOf();
    if (command === null) console.log(`${name} is not installed, and is left out.`);
    else servers.push({ name, ...(await startServer(command, targetOf(WORKLOADS[0]))) });
  }
  return servers;
}

async function measure(servers, workload, { rounds, seconds }) {
  const target = targetOf(workload);
  const request = { target, connections: workload.connections };
  const expected = contentOf(await servers[0].get(target));
  for (const server of servers) {
    assert.ok(contentOf(await server.get(target)) === expected, `${server.name} gives other content`);
    // The JVM takes far longer than V8 to reach its speed.
    await load(server, request, seconds * (server.name.startsWith('Tomcat') ? 12 : 2));
  }
  return inTurns(rounds, servers, (server) => load(server, request, seconds));
}

async function compareRoutes({ rounds, seconds }) {
  const target = targetOf(WORKLOADS[0]);
  const servers = [];
  for (const routes of [100, 1000, 10_000])
    servers.push({ routes, ...(await startServer(OWN, target, { ROUTES: String(routes) })) });
  await inTurns(2, servers, (server) => load(server, { target }, seconds));
  const samples = await inTurns(rounds, servers, async (server) => (await load(server, { target }, seconds)).cpu);
  printTable('Routes', [
    ['routes', 'µs of CPU per request'],
    ...servers.map((server) => [figure(server.routes), withSpread(samples.get(server))]),
  ]);
  for (const server of servers) await server.stop();
}

async function compareRows(server, { rounds, seconds }) {
  const sizes = [100, 1000, 10_000];
  const sample = async (rows) => (await load(server, { target: targetOf({ page: 'list', rows }) }, seconds)).cpu;
  await inTurns(1, sizes, sample);
  const samples = await inTurns(rounds, sizes, sample);
  const growth = (rows) =>
    samples.has(rows / 10) ? times(median(samples.get(rows)) / median(samples.get(rows / 10))) : '';
  printTable('Rows', [
    ['rows', 'µs of CPU per request', 'for ten times as many'],
    ...sizes.map((rows) => [figure(rows), withSpread(samples.get(rows)), growth(rows)]),
  ]);
}

export async function run(options) {
  runCli('build', APP);
  const servers = await startAll(options);
  const columns = [];
  for (const workload of PAGES) columns.push(await measure(servers, workload, options));

  const names = PAGES.map(({ name }) => name);
  const samplesOf = (server, field) => columns.map((column) => column.get(server).map((sample) => sample[field]));
  const [own, ...others] = servers;
  for (const [field, unit] of Object.entries({ cpu: 'µs of CPU per request', perSecond: 'requests a second' })) {
    const owns = samplesOf(own, field);
    const leadOver = (server) =>
      samplesOf(server, field).map((samples, index) =>
        field === 'cpu' ? ratioOf(samples, owns[index]) : ratioOf(owns[index], samples),
      );
    printTable('HTTP', [
      [unit, ...names],
      ...servers.map((server) => [server.name, ...samplesOf(server, field).map(withSpread)]),
      ...others.filter(({ name }) => name !== FLOOR).map((server) => [`lead over ${server.name}`, ...leadOver(server)]),
    ]);
  }
  const memory = servers.map(({ name, pid }) => [name, figure(megabytes(pid, 'VmHWM'))]);
  printTable('Memory', [['server', 'peak resident MB under that load'], ...memory]);

  if (options.chart) {
    const barsOf = (index) =>
      servers.map((server) => [server.name.replaceAll('`', ''), median(samplesOf(server, 'cpu')[index])]);
    fs.writeFileSync(
      options.chart,
      chartOf(
        'Server CPU per request, in µs (less is better)',
        [2, 3].map((index) => [names[index], barsOf(index)]),
      ),
    );
  }
  if (!options.only) await compareRows(own, options);
  for (const server of servers) await server.stop();
  if (!options.only) await compareRoutes(options);
}
