// The pages that applications have: a form, a formatted list, a long page and a file. Tomcat runs the same JSP files.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { contentOf } from '../lib/catalogue.mjs';
import { CONNECTIONS, load } from '../lib/load.mjs';
import { CLI, floorCommand, peerCommand, runCli, scratchFolder, startRedis, startServer } from '../lib/processes.mjs';
import { inTurns, printTable, ratioOf, withSpread } from '../lib/report.mjs';
import { prepareTomcat } from '../peers/tomcat.mjs';
import { DATA, STYLE_SHEET } from '../shop/data.mjs';
import { FLOOR } from './http.mjs';

const [ENGLISH, GERMAN] = ['en-US,en;q=0.9', 'de-DE,de;q=0.9,en;q=0.8'].map((value) => ({ 'Accept-Language': value }));
const REFUSED = String(new URLSearchParams({ ...DATA.customer, email: '', city: '', zip: '' }));
const FORM = { name: 'form', target: '/account', headers: ENGLISH };
const LIST = { name: 'list', target: '/orders', headers: ENGLISH };
export const REQUESTS = [
  FORM,
  { name: 'form, posted and refused', target: '/account', headers: GERMAN, body: REFUSED },
  LIST,
  { name: 'list in German', target: '/orders', headers: GERMAN },
  { name: 'nested loops', target: '/stock' },
  { name: 'static file', target: '/site.css' },
];
const [TOMCAT, FASTIFY] = ['Tomcat, Spring', 'Fastify, Eta'];

export function buildShop() {
  const dir = scratchFolder(path.join(import.meta.dirname, '../shop'));
  fs.symlinkSync(path.join(import.meta.dirname, '../../node_modules'), path.join(dir, 'node_modules'), 'junction');
  fs.writeFileSync(path.join(dir, 'webapp/site.css'), STYLE_SHEET);
  runCli('build', dir);
  return dir;
}

/** Starts a server, and signs in a visitor for each connection. */
export async function openShop(name, command, env) {
  const server = await startServer(command, '/site.css', env);
  const signIn = async () => {
    const response = await fetch(`http://127.0.0.1:${server.port}/sign-in`);
    assert.ok(response.ok, await response.text());
    return response.headers.get('set-cookie').split(';')[0];
  };
  return { name, ...server, cookies: await Promise.all(Array.from({ length: CONNECTIONS }, signIn)) };
}

function answerOf({ get, cookies }, { target, headers, body }) {
  const all = {
    ...headers,
    ...(cookies && { cookie: cookies[0] }),
    'content-type': 'application/x-www-form-urlencoded',
  };
  return get(target, { method: body ? 'POST' : 'GET', headers: all, body });
}

async function measure(request, servers, { rounds, seconds }) {
  const text = await answerOf(servers[0], request);
  for (const server of servers.slice(1))
    assert.equal(contentOf(await answerOf(server, request)), contentOf(text), `${server.name} gives other content`);
  const floor = { name: FLOOR, ...(await startServer(floorCommand({ [request.target]: text }), request.target)) };
  const all = [...servers, floor];
  // The JVM takes far longer than V8 to reach its speed.
  for (const server of all) await load(server, request, seconds * (server.name === TOMCAT ? 20 : 3));
  const samples = await inTurns(rounds, all, async (server) => (await load(server, request, seconds)).cpu);
  await floor.stop();
  return { size: Buffer.byteLength(text), samples: new Map([...samples].map(([{ name }, taken]) => [name, taken])) };
}

async function comparePeers(own, dir, options) {
  const wants = (name) => !options.only || new RegExp(options.only, 'i').test(name);
  const command = wants(TOMCAT) ? prepareTomcat(path.join(dir, 'webapp')) : undefined;
  if (command === null) console.log(`${TOMCAT} is not installed, and is left out.`);
  const tomcat = command ? [await openShop(TOMCAT, command)] : [];
  const fastify = wants(FASTIFY) ? [{ name: FASTIFY, ...(await startServer(peerCommand('fastify'), '/stock')) }] : [];

  const table = [['µs of CPU per request', 'KB', 'tspages', TOMCAT, 'lead', FASTIFY, 'lead', FLOOR, 'cost']];
  for (const request of REQUESTS) {
    const { size, samples } = await measure(
      request,
      [own, ...tomcat, ...(request.target === '/stock' ? fastify : [])],
      options,
    );
    const cells = (name, above = name, below = own.name) =>
      samples.has(name) ? [withSpread(samples.get(name)), ratioOf(samples.get(above), samples.get(below))] : ['', ''];
    table.push([
      request.name,
      (size / 1000).toFixed(1),
      withSpread(samples.get(own.name)),
      ...cells(TOMCAT),
      ...cells(FASTIFY),
      ...cells(FLOOR, own.name, FLOOR),
    ]);
  }
  printTable('The shop', table);
  for (const server of [...tomcat, ...fastify]) await server.stop();
}

/** What each part of a production set-up adds, in tspages alone. */
async function compareFeatures(own, command, { rounds, seconds }) {
  const redis = await startRedis();
  const accepting = (encoding) => ({ ...LIST, headers: { ...ENGLISH, 'Accept-Encoding': encoding } });
  const [guarded, compressing] = [
    await openShop('', command, { GUARDS: '1' }),
    await openShop('', command, { COMPRESSION: '1' }),
  ];
  const cases = [
    ['list', own, LIST],
    ['list, from a controller that awaits', own, { ...LIST, target: '/orders/awaited' }],
    ...(redis ? [['list, with a Redis session', await openShop('', command, { REDIS_URL: redis }), LIST]] : []),
    ['list, gzip', compressing, accepting('gzip')],
    ['list, brotli', compressing, accepting('br')],
    ['form', own, FORM],
    ['form, with CSRF and security headers', guarded, FORM],
  ];
  const sample = async ([, server, request]) => (await load(server, request, seconds)).cpu;
  for (let round = 0; round < 3; round++) await inTurns(1, cases, sample);
  const samples = await inTurns(rounds, cases, sample);
  printTable('What a feature adds', [
    ['', 'µs of CPU per request'],
    ...cases.map((each) => [each[0], withSpread(samples.get(each))]),
  ]);
  for (const [, server] of cases) await server.stop();
}

export async function run(options) {
  const dir = buildShop();
  const command = [process.execPath, CLI, 'start', dir, '--host', '127.0.0.1'];
  const own = await openShop('tspages', command);
  await comparePeers(own, dir, options);
  await compareFeatures(own, command, options);
}
