// A keep-alive HTTP client that does as little as it can, so that the server is what is measured.
import net from 'node:net';
import { cpuMicroseconds } from './processes.mjs';

export const CONNECTIONS = 32;
const LAST_CHUNK = '\r\n0\r\n\r\n';

function bytesOf({ target, body }, headers) {
  const form = body && { 'Content-Type': 'application/x-www-form-urlencoded', 'Content-Length': body.length };
  const lines = Object.entries({ Host: 'localhost', Accept: 'text/html', 'User-Agent': 'bench', ...headers, ...form });
  const head = lines.map(([name, value]) => `${name}: ${value}\r\n`).join('');
  return Buffer.from(`${body ? 'POST' : 'GET'} ${target} HTTP/1.1\r\n${head}\r\n${body ?? ''}`);
}

/** Sends a request over loopback for `seconds`. Each connection is one of the server's visitors, if it has any. */
export async function load({ port, pid, cookies }, request, seconds) {
  const { connections = CONNECTIONS, headers } = request;
  const bytesFor = (index) => bytesOf(request, cookies ? { ...headers, Cookie: cookies[index] } : headers);
  const cpuBefore = cpuMicroseconds(pid);
  const startedAt = performance.now();
  const counts = await Promise.all(
    Array.from({ length: connections }, (_, index) => keepAsking(port, bytesFor(index), startedAt + seconds * 1000)),
  );
  const count = counts.reduce((sum, each) => sum + each);
  return {
    perSecond: (count / (performance.now() - startedAt)) * 1000,
    cpu: (cpuMicroseconds(pid) - cpuBefore) / count,
  };
}

function keepAsking(port, request, deadline) {
  return new Promise((resolve, reject) => {
    let count = 0;
    /** Bytes still to come: `null` before the head, and Infinity for a chunked body. */
    let missing = null;
    let tail = '';

    function onData(length, bytes) {
      if (missing === null) {
        const headLength = bytes.indexOf('\r\n\r\n') + 4;
        const head = bytes.toString('latin1', 0, headLength);
        if (!head.startsWith('HTTP/1.1 200')) return void socket.destroy(new Error(`answered ${head.slice(0, 40)}`));
        missing = headLength + Number(/content-length: (\d+)/i.exec(head)?.[1] ?? Infinity);
      }
      missing -= length;
      if (missing === Infinity) tail = (tail + bytes.toString('latin1', Math.max(0, length - 7), length)).slice(-7);
      if (missing > 0 && tail !== LAST_CHUNK) return;
      [missing, tail] = [null, ''];
      count++;
      if (performance.now() < deadline) socket.write(request);
      else socket.destroy();
    }

    const socket = net.connect({
      host: '127.0.0.1',
      port,
      noDelay: true,
      onread: { buffer: Buffer.alloc(1 << 19), callback: onData },
    });
    socket.setTimeout(30_000, () => socket.destroy(new Error('no answer')));
    socket
      .on('error', reject)
      .on('close', () => resolve(count))
      .write(request);
  });
}
