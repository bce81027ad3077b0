import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { deployment, start, startServer } from './harness.ts';

const large = randomBytes(3_000_000);
const privateFiles = [
  ...'.env .git/config a/.hidden/x.txt a/.well-known/x.txt .well-known/.x node_modules/x/index.js'.split(' '),
  ...'WEB-INF/x.txt a/WEB-INF/x.txt a/meta-inf/x.txt package.json a/package-lock.json tsconfig.base.json'.split(' '),
  ...'x.tspf x.jspf x.tag x.tagf x.ts x.d.mts x.tsx Y.TSP x.tsp~ x.tsp.bak tspages.config.js'.split(' '),
  ...'x.tsp.bak~ x.tsp.~1~ x.tsp.1 x.tsp_old x.jsp-2024-01-31 x.tag.orig.orig x.ts.rej x.tsp.mine x.tsp2'.split(' '),
  ...'x.tsp.gz x.jsp.org package.json.bak tsconfig.json~'.split(' '),
];
const lookalikes = ['jquery.tag-it.js', 'price.tag.png', 'app.ts.map', 'example.jsp.html', 'data.json.gz', 'all.tags'];
const site = await start(
  { staticFiles: { cacheControl: (file) => (file.startsWith('/assets/') ? 'max-age=31536000, immutable' : null) } },
  {
    ...Object.fromEntries(privateFiles.map((name) => [name, 'private'])),
    ...Object.fromEntries(lookalikes.map((name) => [name, 'public'])),
    '#x.tsp#': 'private',
    'x.tsp copy': 'private',
    'letters.txt': 'abcdefghij',
    'legacy.html': Uint8Array.of(0xe9),
    'assets/app.js': 'run()',
    'assets/large.bin': large,
    'no-extension': '<script>',
    'src/public.js': 'public',
    '.well-known/security.txt': 'contact',
  },
);

test('private files are refused however the URL is spelled', async () => {
  const spellings = (name: string) => [
    `/${name}`,
    `/${name}/`,
    `/${name}.`,
    `/${name}%20`,
    `/${name};x=.txt`,
    `/${name}::$DATA`,
    `/assets/..//${name}`,
    `/${name.toUpperCase()}`,
    `/${Buffer.from(name).toString('hex').replace(/../g, '%$&').replaceAll('%2f', '/')}`,
  ];
  for (const target of privateFiles.flatMap(spellings)) assert.equal(await site.status(target), 404, target);
  assert.equal(await site.text('/.well-known/security.txt'), 'contact');
  assert.equal(await site.text('/src/public.js'), 'public');
});

test('a copy of a source is told from a file that only has such an extension inside its name', async () => {
  for (const target of ['/%23x.tsp%23', '/x.tsp%20copy']) assert.equal(await site.status(target), 404, target);
  for (const name of lookalikes) assert.equal(await site.text(`/${name}`), 'public', name);
});

test('a symbolic link leads neither out of the root nor to a private file', async () => {
  fs.writeFileSync(path.join(site.root, '../outside.txt'), 'outside');
  const links = {
    'out.txt': '../outside.txt',
    up: '..',
    open: 'WEB-INF',
    'code.txt': 'x.ts',
    loop: 'loop',
    'alias.txt': 'letters.txt',
  };
  for (const [name, target] of Object.entries(links)) fs.symlinkSync(target, path.join(site.root, name));
  for (const target of ['/out.txt', '/up/outside.txt', '/up', '/open/x.txt', '/open', '/code.txt', '/loop']) {
    assert.equal(await site.status(target), 404, target);
  }
  assert.equal(await site.text('/alias.txt'), 'abcdefghij');
});

test('a name that differs from the file only in case is not that file', async () => {
  // The link stands in for a file system that ignores case.
  if (!fs.existsSync(path.join(site.root, 'ASSETS'))) fs.symlinkSync('assets', path.join(site.root, 'ASSETS'));
  assert.equal(await site.status('/ASSETS/app.js'), 404);
});

test('nor is any other spelling that Windows or macOS would take for it', async (t) => {
  const { root, status } = await start({}, { 'admin/report.pdf': 'secret', 'caf\u00e9/menu.txt': 'secret' });
  const leniently = (file: string) => file.replace(/(?<=admin):[^/\\]*|[/\\]$/g, '').normalize();
  const [stat, real] = [fs.statSync, fs.realpathSync.native];
  t.mock.method(fs, 'statSync', (file: string, options: object) => stat(leniently(file), options));
  t.mock.method(fs.realpathSync, 'native', (file: string) => real(leniently(file)));
  assert.ok(fs.statSync(path.join(root, 'admin/report.pdf/')).isFile());
  for (const target of ['/admin/report.pdf/', '/admin:$I30:$INDEX_ALLOCATION/report.pdf', '/cafe%CC%81/menu.txt']) {
    assert.equal(await status(target), 404, target);
  }
  assert.deepEqual([await status('/admin/report.pdf'), await status('/caf%C3%A9/menu.txt')], [200, 200]);
});

test('in the bare layout src/ is not part of the root', async () => {
  const { server, status } = await startServer();
  const bare = deployment({}, { 'src/x.js': 'private', 'a/src/x.js': 'public' });
  await server.deploy({ ...bare, dir: bare.documentRoot });
  assert.deepEqual([await status('/src/x.js'), await status('/src'), await status('/a/src/x.js')], [404, 404, 200]);
});

test('lists no folder, and redirects to no other host', async () => {
  assert.equal(await site.status('/assets/'), 404);
  assert.equal((await site.get('//other.test/../assets')).headers.location, '/other.test/../assets/');
  assert.equal(await site.status(`/${'x'.repeat(5000)}`), 404);
});

test('types a file by its name, and calls it UTF-8 only if it is', async () => {
  const typeOf = async (target: string) => (await site.get(target)).headers['content-type'];
  assert.equal(await typeOf('/assets/app.js'), 'text/javascript;charset=UTF-8');
  assert.equal(await typeOf('/legacy.html'), 'text/html');
  assert.equal(await typeOf('/no-extension'), 'application/octet-stream');
});

test('sets Cache-Control as configured, and no-cache by default', async () => {
  assert.equal((await site.get('/assets/app.js')).headers['cache-control'], 'max-age=31536000, immutable');
  assert.equal((await site.get('/letters.txt')).headers['cache-control'], undefined);
  assert.equal((await (await start({}, { 'a.txt': 'a' })).get('/a.txt')).headers['cache-control'], 'no-cache');
});

test('the ETag answers conditions and resumes downloads until the file changes', async () => {
  const file = path.join(site.root, 'changing.txt');
  fs.writeFileSync(file, 'first');
  const etag = (await site.get('/changing.txt')).headers.etag!;
  const statuses = () =>
    Promise.all(
      ['if-none-match', 'if-match', 'if-range'].map((name) =>
        site.status('/changing.txt', { headers: { [name]: etag, range: 'bytes=1-' } }),
      ),
    );
  assert.deepEqual(await statuses(), [304, 206, 206]);
  fs.writeFileSync(file, 'second');
  assert.deepEqual(await statuses(), [206, 412, 200]);
});

test('streams a large file whole, in a range, and not at all for HEAD', async () => {
  const whole = await site.get('/assets/large.bin');
  assert.ok(whole.bytes.equals(large));
  assert.equal(whole.headers['content-length'], '3000000');
  const part = await site.get('/assets/large.bin', { headers: { range: 'bytes=1000000-2499999' } });
  assert.ok(part.bytes.equals(large.subarray(1_000_000, 2_500_000)));
  assert.equal((await site.get('/assets/large.bin', { method: 'HEAD' })).headers['content-length'], '3000000');
});

test('sends several ranges as multipart, but never more than the file', async () => {
  const { status, headers, body } = await site.get('/letters.txt', { headers: { range: 'bytes=0-1, -2' } });
  const boundary = /^multipart\/byteranges; boundary=([\w-]+)$/.exec(headers['content-type']!)![1];
  const part = (range: string, text: string) =>
    `\r\n--${boundary}\r\nContent-Type: text/plain;charset=UTF-8\r\nContent-Range: bytes ${range}/10\r\n\r\n${text}`;
  assert.deepEqual([status, body], [206, `${part('0-1', 'ab')}${part('8-9', 'ij')}\r\n--${boundary}--\r\n`]);
  assert.equal(await site.text('/letters.txt', { headers: { range: 'bytes=0-,0-,0-' } }), 'abcdefghij');
});

test('a file that is kept in memory is replaced at once, also by one of the same size and time', async () => {
  const [file, upload] = ['avatar.txt', 'avatar.new'].map((name) => path.join(site.root, name));
  const write = (target, text) => (fs.writeFileSync(target, text), fs.utimesSync(target, 1.7e9, 1.7e9));
  write(file, 'old');
  for (let round = 0; round < 2; round++) assert.equal((await site.get('/avatar.txt')).body, 'old');
  write(upload, 'new');
  fs.renameSync(upload, file);
  assert.equal((await site.get('/avatar.txt')).body, 'new');

  fs.rmSync(file);
  fs.symlinkSync(path.join(site.root, '.env'), file);
  assert.equal(await site.status('/avatar.txt'), 404);
});

test("a file's filters also run for its hashed name", async () => {
  const filter = { doFilter: (_request, response) => response.sendError(403) };
  const guarded = await start(
    { filters: [{ name: 'guard', filter, urlPatterns: ['/report.txt', '*.pdf'] }] },
    { 'report.txt': 'a', 'b.pdf': 'b' },
  );
  for (const target of ['/report.AAAAAAAA.txt', '/b.pdf.AAAAAAAA']) assert.equal(await guarded.status(target), 403);
});
