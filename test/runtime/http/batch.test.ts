import assert from 'node:assert/strict';
import net from 'node:net';
import { text } from 'node:stream/consumers';
import { test } from 'node:test';
import { routes, start } from '../container/harness.ts';

const { addresses } = await start({ servlets: routes({ '/echo': (request) => `[${request.getParameter('n')}]` }) });
const requestFor = (n: number, headers = '') => `GET /echo?n=${n} HTTP/1.1\r\nHost: localhost\r\n${headers}\r\n`;
const open = () => net.connect(addresses[0]!.port, '127.0.0.1');
const bodiesOf = async (socket: net.Socket) => (await text(socket)).match(/\[\d+\]/g);

test('more responses than fit in a batch keep their order and their own bytes', async () => {
  const numbers = Array.from({ length: 100 }, (_, n) => n);
  const socket = open();
  socket.write(numbers.map((n) => requestFor(n, n === 99 ? 'Connection: close\r\n' : '')).join(''));
  assert.deepEqual(
    await bodiesOf(socket),
    numbers.map((n) => `[${n}]`),
  );
});

test('a client that shuts its half at once still gets its response', async () => {
  assert.deepEqual(await bodiesOf(open().end(requestFor(1))), ['[1]']);
});

test('a response is not lost to the malformed request behind it', async () => {
  const socket = open();
  socket.write(`${requestFor(1)}not HTTP\r\n\r\n`);
  assert.deepEqual(await bodiesOf(socket), ['[1]']);
});
