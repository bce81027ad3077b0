import assert from 'node:assert/strict';
import fs from 'node:fs';
import http from 'node:http';
import net from 'node:net';
import { once } from 'node:events';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { after, before, describe, test } from 'node:test';
import {
  accepts,
  createApp,
  createFolder,
  eventually,
  freePort,
  runCli,
  serve,
  writeFiles,
} from '../../support/app.ts';
import { send } from '../../support/http.ts';

const app = (version: string, session: string) => ({
  'webapp/late.tsp': version,
  'tspages.config.ts': `
    import fs from 'node:fs';
    import { setTimeout as sleep } from 'node:timers/promises';
    import { HttpServlet } from 'tspages';
    if (fs.existsSync(new URL('refuse', import.meta.url))) throw new Error('Refusing to start');

    class Routes extends HttpServlet {
      async doGet(request, response) {
        const out = response.getWriter();
        if (request.getRequestURI() === '/') return out.print('${version} ' + process.pid);
        if (request.getRequestURI() === '/count') {
          const session = request.getSession();
          session.setAttribute('n', (session.getAttribute('n') ?? 0) + 1);
          return out.print('${version} ' + session.getAttribute('n'));
        }
        out.print('begun');
        await response.flushBuffer();
        while (!fs.existsSync(request.getParameter('until'))) await sleep(10);
        out.print(' ended');
      }
    }
    const servlets = [{ name: 'routes', servlet: new Routes(), urlPatterns: ['', '/count', '/slow'] }];
    export default { servlets, session: ${session} };`,
});

async function build(dir: string, files: Record<string, string> = {}) {
  writeFiles(dir, files);
  const { status, output } = await runCli(['build', dir]);
  assert.equal(status, 0, output);
  return dir;
}

function isRunning(pid: number) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

async function startWorkers(dir: string, workers: number) {
  const server = await serve('start', dir, ['--workers', `${workers}`]);
  const logged = (pattern: RegExp, from = 0) =>
    eventually(() => pattern.test(server.output().slice(from)), `${pattern}`);
  await logged(/Listening on/);
  return { ...server, logged };
}

/** Keeps requests going on keep-alive connections, with no retries, until the function it gives is called. */
function keepBusy(url: string, clients: number, headers = {}) {
  const agent = new http.Agent({ keepAlive: true });
  const answers: string[] = [];
  let going = true;
  const loops = Array.from({ length: clients }, async () => {
    for (let last = false; !last;) {
      last = !going;
      try {
        const [response] = (await once(http.get(url, { agent, headers }), 'response')) as [http.IncomingMessage];
        answers.push(`${response.statusCode} ${await text(response)}`);
      } catch (error) {
        answers.push(String(error));
      }
      await new Promise((done) => setTimeout(done, 2));
    }
  });
  return async () => {
    going = false;
    await Promise.all(loops);
    agent.destroy();
    return answers;
  };
}

const unix = { skip: process.platform === 'win32' && 'Windows has no SIGHUP' };

test("a killed worker's half-received upload is removed, and no other file", unix, async (t) => {
  const temporary = createFolder({ 'tspages-upload-main-other': 'of another server' });
  const dir = await build(createApp(), {
    'webapp/pid.tsp': '<%= process.pid %>',
    'webapp/upload.tsp': '<% await request.getParts(); %>',
  });
  const server = await serve('start', dir, ['--workers', '1'], { TMPDIR: temporary });
  t.after(() => server.stop());
  const pid = Number((await send(server.port, '/pid.tsp')).body);
  const uploads = () => fs.readdirSync(temporary).filter((name) => name.startsWith('tspages-upload-'));

  const socket = net.connect(server.port, '127.0.0.1').on('error', () => {});
  t.after(() => socket.destroy());
  socket.write(
    'POST /upload.tsp HTTP/1.1\r\nHost: a\r\nContent-Type: multipart/form-data; boundary=b\r\n' +
      'Content-Length: 3000000\r\n\r\n--b\r\nContent-Disposition: form-data; name="f"; filename="a"\r\n\r\n' +
      'x'.repeat(1_500_000),
  );
  await eventually(() => uploads().length === 2, 'the upload to reach the disk');
  process.kill(pid, 'SIGKILL');
  await eventually(() => /ended with SIGKILL/.test(server.output()), 'the primary to notice');
  assert.deepEqual(uploads(), ['tspages-upload-main-other']);
});

describe('two workers', unix, () => {
  let dir: string;
  let server: Awaited<ReturnType<typeof startWorkers>>;

  async function pidsServing(version: string) {
    const pids = new Set<number>();
    await eventually(async () => {
      const [served, pid] = (await send(server.port, '/')).body.split(' ');
      assert.equal(served, version);
      return pids.add(Number(pid)).size === 2;
    }, 'two workers to answer');
    return [...pids];
  }

  before(async () => {
    dir = await build(createApp(), app('one', 'false'));
    server = await startWorkers(dir, 2);
  });

  after(() => server.stop());

  test('a dead worker is replaced by one on the same build, whatever has been built since', async () => {
    const [victim] = await pidsServing('one');
    await build(dir, app('two', 'false'));
    await build(dir);
    process.kill(victim!, 'SIGKILL');
    await server.logged(new RegExp(`Worker ${victim} ended with SIGKILL`));
    assert.ok(!(await pidsServing('one')).includes(victim!));
    assert.equal((await send(server.port, '/late.tsp')).body, 'one');
  });

  test('a connection on its way to a worker that dies is closed, not left hanging', async () => {
    const [victim] = await pidsServing('one');
    process.kill(victim!, 'SIGSTOP');
    // The workers take turns, so the stopped one is handed one of the first two.
    const outcomes: string[] = [];
    for (let n = 0; n < 3; n++) {
      send(server.port, '/').then(
        () => outcomes.push('answered'),
        (error: NodeJS.ErrnoException) => outcomes.push(`${error.code}`),
      );
    }
    await eventually(() => outcomes.length === 2);
    process.kill(victim!, 'SIGKILL');
    await eventually(() => outcomes.length === 3, 'the connection to close', 10_000);
    assert.deepEqual(outcomes, ['answered', 'answered', 'ECONNRESET']);
  });

  test('a replacement that cannot start is tried again ever more slowly', async () => {
    const [victim] = await pidsServing('one');
    const from = server.output().length;
    writeFiles(dir, { refuse: '' });
    process.kill(victim!, 'SIGKILL');
    await server.logged(/(Refusing to start[^]*?another starts in \d+ ms[^]*){2}/, from);
    fs.rmSync(path.join(dir, 'refuse'));
    const delays = Array.from(
      server
        .output()
        .slice(from)
        .matchAll(/starts in (\d+) ms/g),
      ([, ms]) => Number(ms),
    );
    assert.deepEqual(delays.slice(0, 3), [delays[0], delays[0]! * 2, delays[0]! * 4]);
    await pidsServing('one');
  });

  test('SIGHUP rolls to the new build with no failed request', async () => {
    const old = await pidsServing('one');
    const idle = net.connect(server.port, '127.0.0.1').setEncoding('utf8');
    idle.write('GET /late.tsp HTTP/1.1\r\nHost: localhost\r\n\r\n');
    await once(idle, 'data');
    const idleClosed = once(idle, 'close');
    const until = path.join(dir, 'rolled');
    const slow = await fetch(`${server.url}/slow?until=${encodeURIComponent(until)}`);
    const finish = keepBusy(`${server.url}/late.tsp`, 4);

    server.child.kill('SIGHUP');
    await idleClosed;
    fs.writeFileSync(until, '');
    await server.logged(/Rolled to build/);
    assert.deepEqual(new Set(await finish()), new Set(['200 one', '200 two']));
    assert.equal(await slow.text(), 'begun ended');
    assert.deepEqual(old.filter(isRunning), []);
    await pidsServing('two');
  });

  test('a build that does not start leaves the old workers serving', async () => {
    const old = await pidsServing('two');
    await build(dir, { 'tspages.config.ts': "throw new Error('Broken build'); export default {};" });
    server.child.kill('SIGHUP');
    await server.logged(/old workers go on.*Broken build/);
    assert.deepEqual(new Set(await pidsServing('two')), new Set(old));
  });

  test('SIGTERM lets a running request finish, ends every worker and exits with 0', async () => {
    const pids = await pidsServing('two');
    const until = path.join(dir, 'stopped');
    const slow = await fetch(`${server.url}/slow?until=${encodeURIComponent(until)}`);
    const status = server.stop();
    await eventually(async () => !(await accepts(server.port)));
    fs.writeFileSync(until, '');
    assert.equal(await slow.text(), 'begun ended');
    assert.equal(await status, 0);
    assert.deepEqual(pids.filter(isRunning), []);
  });
});

describe('memory sessions', unix, () => {
  let dir: string;

  before(async () => {
    dir = await build(createApp(), app('one', '{}'));
  });

  test('several workers are refused in one line that names the fix', async () => {
    const flags = ['--host', '127.0.0.1', '--port', `${await freePort()}`];
    const { status, output } = await runCli(['start', dir, '--workers', '2', ...flags]);
    assert.equal(status, 1);
    assert.match(output, /^tspages: 2 workers cannot share .*RedisSessionStore.*session: false\.\n$/);
  });

  test('one worker keeps them through a roll and a restart', async (t) => {
    const server = await startWorkers(dir, 1);
    t.after(() => server.stop());
    const jar = new Map<string, string>();
    await send(server.port, '/count', { jar });
    await build(dir, app('two', '{}'));
    const finish = keepBusy(`${server.url}/count`, 1, { cookie: `JSESSIONID=${jar.get('JSESSIONID')}` });
    server.child.kill('SIGHUP');
    await server.logged(/Rolled to build/);
    await eventually(async () => (await send(server.port, '/late.tsp')).body === 'two');
    const answers = await finish();
    assert.deepEqual(
      answers.map((answer) => answer.replace(/one|two/, 'any')),
      answers.map((_, index) => `200 any ${index + 2}`),
    );
    assert.equal(await server.stop(), 0);

    const restarted = await startWorkers(dir, 1);
    t.after(() => restarted.stop());
    assert.equal((await send(restarted.port, '/count', { jar })).body, `two ${answers.length + 2}`);
  });

  test('a worker does not outlive a primary that is killed', async () => {
    const server = await startWorkers(dir, 1);
    // The output closes only when the worker has gone too.
    await server.stop('SIGKILL');
    assert.equal(await accepts(server.port), false);
  });

  test('a busy port, a bad count and a missing build each get one line', async (t) => {
    const busy = net.createServer().listen(0, '127.0.0.1');
    await once(busy, 'listening');
    t.after(() => busy.close());
    const address = ['--host', '127.0.0.1', '--port', `${(busy.address() as net.AddressInfo).port}`];
    const cases: [string, string, RegExp][] = [
      [dir, '1', /in use/],
      [dir, '0', /--workers must be/],
      [createApp(), '2', /no build/],
    ];
    for (const [folder, workers, message] of cases) {
      const { status, output } = await runCli(['start', folder, '--workers', workers, ...address]);
      assert.equal(status, 1);
      assert.match(output, /^tspages: .*\n$/);
      assert.match(output, message);
    }
  });
});
