import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import path from 'node:path';
import { test } from 'node:test';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Part } from '../../../../runtime/servlet/servlet-request.ts';
import { connect, routes, start } from '../harness.ts';
import { createFolder, eventually } from '../../../support/app.ts';

const saved = path.join(createFolder(), 'saved');
let kept: Part | null = null;
const site = await start({
  limits: { maxPartMemoryBytes: 1000, maxFileBytes: 300_000, maxUploadBytes: 500_000, maxParts: 20, maxBodyBytes: 100 },
  servlets: routes({
    async '/list'(request) {
      const before = request.getParameter('title');
      const parts = await request.getParts();
      const described = parts.map((part) => `${part.getName()}:${part.getSubmittedFileName()}:${part.getSize()}`);
      return `${described.join(' ')} | ${before} ${request.getParameter('title')} | ${temporaryFiles().length}`;
    },
    async '/save'(request) {
      kept = await request.getPart('file');
      await kept!.write(saved);
      return kept!.getHeader('X-Note');
    },
    '/misplaces': async (request) => (await request.getPart('file'))!.write(path.join(saved, 'no', 'folder')),
    '/fails': (request) => request.getParts().then(() => Promise.reject(new Error('failed'))),
  }),
});
const temporary = (process.env.TMPDIR = process.env.TEMP = createFolder());
const temporaryFiles = () => fs.readdirSync(temporary);

type Piece = [disposition: string, content: string | Buffer];
const encode = (pieces: Piece[]) =>
  Buffer.concat(
    [
      ...pieces.flatMap(([head, content]) => [
        `--cut\r\nContent-Disposition: form-data; ${head}\r\n\r\n`,
        content,
        '\r\n',
      ]),
      '--cut--\r\n',
    ].map((piece) => Buffer.from(piece)),
  );
const TYPE = 'multipart/form-data; boundary=cut';
const upload = (body: Buffer, headers = {}) => ({
  method: 'POST',
  body,
  headers: { 'content-type': TYPE, ...headers },
});
const file = (size: number): Piece => ['name="file"; filename="f"', Buffer.alloc(size)];
const head = (length: number) =>
  `POST /list HTTP/1.1\r\nHost: x\r\nConnection: close\r\nContent-Type: ${TYPE}\r\nContent-Length: ${length}\r\n\r\n`;

test('text fields become parameters, and a file name loses its folders', async () => {
  const body = encode([
    ['name="title"', 'é'],
    ['name="a"; filename="C:\\docs\\a.txt"', 'a'],
    ['name="b"; filename="../.."', ''],
  ]);
  assert.equal(await site.text('/list', upload(body)), 'title:null:2 a:a.txt:1 b::0 | null é | 0');
});

test('reads a body that arrives a byte at a time', async () => {
  const body = encode([['name="title"', '--cu\r\n-'], ['name="empty"', ''], file(3)]);
  const { socket, closed } = await connect(site.port);
  socket.setNoDelay().write(head(body.length));
  for (const byte of body) await nextTurn(socket.write(Uint8Array.of(byte)));
  assert.match(await closed, /title:null:7 empty:null:0 file:f:3 \| null --cu\r\n- \| 0$/);
});

test('a large part goes to a temporary file, which is gone after the request', async () => {
  assert.match(await site.text('/list', upload(encode([file(1000), file(1001)]))), /\| 1$/);
  const content = randomBytes(250_000);
  assert.equal(await site.text('/save', upload(encode([['name="file"; filename="f"\r\nX-Note: hi', content]]))), 'hi');
  assert.ok(fs.readFileSync(saved).equals(content));
  await assert.rejects(kept!.bytes(), { code: 'TSP_PART_DELETED' });
  assert.equal(await site.status('/fails', upload(encode([file(5000)]))), 500);
  await eventually(() => temporaryFiles().length === 0);
});

test('the tail of a part that is already on disk is not lost', async () => {
  const body = encode([['name="file"; filename="f"', `${'a'.repeat(2000)}tail`]]);
  await eventually(() => temporaryFiles().length === 0);
  const { socket, closed } = await connect(site.port);
  socket.write(head(body.length).replace('/list', '/save') + String(body.subarray(0, -20)));
  await eventually(() => temporaryFiles().length === 1);
  socket.write(body.subarray(-20));
  await closed;
  assert.equal(fs.readFileSync(saved, 'utf8'), `${'a'.repeat(2000)}tail`);
  await eventually(() => temporaryFiles().length === 0);
});

test('many small parts do not all stay in memory', async () => {
  assert.match(await site.text('/list', upload(encode(Array(20).fill(file(1000))))), /\| 12$/);
});

test('each limit is a 413 that names its setting and leaves no file', async () => {
  const refusals: [string, Piece[], object?][] = [
    ['maxFileBytes', [file(300_001)]],
    ['maxUploadBytes', [file(300_000), file(300_000)]],
    ['maxUploadBytes', [file(300_000), file(300_000)], { 'transfer-encoding': 'chunked' }],
    ['maxParts', Array(21).fill(file(2000))],
    ['maxBodyBytes', [file(2000), ['name="a"', 'x'.repeat(60)], ['name="b"', 'x'.repeat(60)]]],
  ];
  for (const [setting, pieces, headers] of refusals) {
    assert.equal(await site.status('/list', upload(encode(pieces), headers)), 413, setting);
    assert.match(site.takeLog(), new RegExp(`\\(limits.${setting}\\)`));
  }
  await eventually(() => temporaryFiles().length === 0);
});

test('a body cut anywhere is a 400, and one of another type a 415', async () => {
  const body = encode([['name="title"', 'x'], file(5)]);
  for (let length = 0; length < body.length - 2; length++) {
    assert.equal(await site.status('/list', upload(body.subarray(0, length))), 400, `${length}`);
  }
  assert.equal(await site.status('/list', upload(body, { 'content-type': 'multipart/form-data' })), 400);
  assert.equal(await site.status('/list', upload(body, { 'content-type': 'text/plain' })), 415);
});

test('a client that leaves in mid-upload leaves no file', async () => {
  const body = encode([file(200_000)]);
  const { socket } = await connect(site.port);
  socket.write(head(body.length));
  socket.write(body.subarray(0, 100_000));
  await eventually(() => temporaryFiles().length === 1);
  socket.destroy();
  await eventually(() => temporaryFiles().length === 0);
});

test('a part that cannot be written leaves no file open', async (t) => {
  const opened = t.mock.method(fs, 'createReadStream');
  syncBuiltinESMExports();
  const body = encode([['name="file"; filename="a"', randomBytes(200_000)]]);
  assert.equal(await site.status('/misplaces', upload(body)), 500);
  assert.deepEqual(
    opened.mock.calls.map(({ result }) => result!.destroyed),
    [true],
  );
});
