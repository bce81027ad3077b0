import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { after, test } from 'node:test';
import { createFolder, eventually, serve, writeFiles } from '../../support/app.ts';
import { send } from '../../support/http.ts';
import { configWith, NAVIGATION } from '../../support/cli-fixtures.ts';

const MAIN = `
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { text } from './text.ts';
import { User } from './user.ts';
export const show = () => text;
export const pid = () => process.pid;
export const signIn = (request) => request.getSession().setAttribute('user', new User('Ada'));
export const who = (request) => request.getSession().getAttribute('user').greet();
export const quit = () => process.exit(3);
export const stray = () => { setTimeout(() => { throw new Error('from a timer'); }); return process.pid; };
export async function wait(request) {
  const gate = request.getParameter('gate');
  console.log('waiting for', gate);
  while (!fs.existsSync(gate)) await sleep(5);
  return text;
}
export async function events(request, response) {
  response.setContentType('text/event-stream');
  response.getWriter().print('data: one\\n\\n');
  await response.flushBuffer();
  await new Promise((resolve) => request.getAbortSignal().addEventListener('abort', resolve));
}`;
const user = (greeting: string) =>
  `export class User { constructor(public name: string) {} greet() { return '${greeting} ' + this.name; } }`;

const dir = createFolder({
  'tspages.config.ts': configWith(),
  'src/main.ts': MAIN,
  'src/text.ts': "export const text = 'first';",
  'src/user.ts': user('Hello'),
  'webapp/a.txt': '',
});
const server = await serve('dev', dir);
after(() => server.stop());

const run = async (name: string, options = {}) => (await send(server.port, `/run/${name}`, options)).body;
const setText = (text: string) => writeFiles(dir, { 'src/text.ts': `export const text = '${text}';` });

/** A process that has ended but was not yet reaped still has an id. */
function isAlive(pid: number) {
  try {
    return !execFileSync('ps', ['-o', 'stat=', '-p', `${pid}`], { encoding: 'utf8' }).startsWith('Z');
  } catch {
    return false;
  }
}

test('prints the address, the routes and a line per request', async () => {
  await run('show');
  await eventually(() => /^GET \/run\/show 200 /m.test(server.output()));
  assert.ok(server.output().includes(`${server.url}/`));
  assert.match(server.output(), /\/run\/\* +servlet runner/);
});

test('the request right after a save gets the new code, and the old application is destroyed', async () => {
  const old = await run('pid');
  setText('second');
  assert.equal(await run('show'), 'second');
  await eventually(() => server.output().includes(`destroyed ${old}`) && !isAlive(Number(old)));
  await eventually(() => /reloaded for src\/text.ts/.test(server.output()));
});

test('reloads with no request, when an editor saves by rename', async () => {
  const old = await run('pid');
  writeFiles(dir, { 'src/text.ts.tmp': "export const text = 'renamed';" });
  fs.renameSync(path.join(dir, 'src/text.ts.tmp'), path.join(dir, 'src/text.ts'));
  await eventually(() => server.output().includes(`destroyed ${old}`));
  assert.equal(await run('show'), 'renamed');
});

test('static files and data under src/ restart nothing', async () => {
  const before = await run('pid');
  writeFiles(dir, { 'webapp/app.js': '1', 'src/data.json': '{}' });
  assert.equal(await run('pid'), before);
});

test('follows a module that lies outside src/, from before it exists', async () => {
  writeFiles(dir, { 'src/text.ts': "export { text } from '../lib/shared';" });
  assert.match(await run('show'), /src\/text.ts:1:22: .*Cannot find the module '..\/lib\/shared'/);
  for (const text of ['made', 'edited']) {
    writeFiles(dir, { 'lib/shared.ts': `export const text = '${text}';` });
    assert.equal(await run('show'), text);
  }
});

test('sessions outlive broken code, and their objects get the edited methods', async () => {
  const jar = new Map();
  await run('signIn', { jar });
  writeFiles(dir, { 'src/user.ts': 'export class User {\n  <b>oops\n}' });
  const broken = await send(server.port, '/run/who', { jar, headers: NAVIGATION });
  assert.equal(broken.status, 500);
  assert.match(broken.body, /src\/user.ts:2:3[^]*&lt;b[^]*reload\.js/);
  writeFiles(dir, { 'src/user.ts': user('Welcome') });
  assert.equal(await run('who', { jar }), 'Welcome Ada');
});

test('no request on a kept connection is dropped by reloads', async () => {
  const agent = new http.Agent({ keepAlive: true });
  const get = () =>
    new Promise<string>((resolve, reject) => {
      http
        .get(`${server.url}/run/show`, { agent }, async (response) => {
          resolve(`${response.statusCode} ${(await response.toArray()).join('')}`);
        })
        .on('error', reject);
    });
  for (const text of ['a', 'b', 'c']) {
    const clients = Array.from({ length: 4 }, async () => {
      for (let answer = ''; answer !== `200 ${text}`;) assert.match((answer = await get()), /^200 /);
    });
    await get();
    setText(text);
    await Promise.all(clients);
  }
  agent.destroy();
});

test('a slow request finishes on the old code while the new code serves', async () => {
  setText('old');
  const gate = path.join(dir, 'gate');
  const slow = run(`wait?gate=${encodeURIComponent(gate)}`);
  await eventually(() => server.output().includes(`waiting for ${gate}`));
  setText('new');
  assert.equal(await run('show'), 'new');
  fs.writeFileSync(gate, '');
  assert.equal(await slow, 'old');
});

test('an event stream arrives as it is written, and a reload closes it', async () => {
  const reader = (await fetch(`${server.url}/run/events`)).body!.getReader();
  assert.equal(Buffer.from((await reader.read()).value!).toString(), 'data: one\n\n');
  setText('after the stream');
  await assert.rejects(reader.read());
  assert.equal(await run('show'), 'after the stream');
});

test('survives a throw in a timer, and starts again after the application exits', async () => {
  const pid = await run('stray');
  await eventually(() => server.output().includes('from a timer'));
  assert.equal(await run('pid'), pid);
  assert.match(await run('quit'), /ended by itself, with status 3/);
  assert.match(await run('pid'), /^\d+$/);
});

test('code that never finishes starting gives way to its repair', async () => {
  writeFiles(dir, { 'src/text.ts': "console.log('spinning'); export const text = ''; for (;;);" });
  await eventually(() => server.output().includes('spinning'));
  setText('mended');
  assert.equal(await run('show'), 'mended');
});

test('code that is broken at start is shown, and recovers; a killed supervisor leaves no process', async () => {
  const app = createFolder({
    'tspages.config.ts': configWith(),
    'src/main.ts': "\nthrow new Error('no database');",
    'webapp/a.txt': '',
  });
  const { port, child, stop } = await serve('dev', app);
  assert.match((await send(port, '/')).body, /^src\/main.ts:2:7: Error: no database/);
  writeFiles(app, { 'src/main.ts': "setInterval(() => {}, 1000); export const show = () => 'up';" });
  assert.equal((await send(port, '/run/show')).body, 'up');

  const children = execFileSync('pgrep', ['-P', `${child.pid}`], { encoding: 'utf8' })
    .trim()
    .split('\n');
  assert.ok(children.length >= 2);
  await stop('SIGKILL');
  await eventually(() => !children.map(Number).some(isAlive));
});

test('SIGTERM destroys the application and exits with 0', async () => {
  const pid = await run('pid');
  assert.equal(await server.stop(), 0);
  assert.ok(server.output().includes(`destroyed ${pid}`));
});
