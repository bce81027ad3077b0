// A keep-alive HTTP client that does as little as it can, so that the server is what is measured.
import net from 'node:net';
import { cpuMicroseconds } from './processes.mjs';

const CONNECTIONS = 16;
const LAST_CHUNK = '\r\n0\r\n\r\n';

/** Sends `target` over loopback for `seconds`. */
export async function load({ port, pid }, target, seconds) {
  const request = Buffer.from(
    `GET ${target} HTTP/1.1\r\nHost: localhost\r\nAccept: text/html\r\nUser-Agent: bench\r\n\r\n`,
  );
  const cpuBefore = cpuMicroseconds(pid);
  const startedAt = performance.now();
  const counts = await Promise.all(
    Array.from({ length: CONNECTIONS }, () => keepAsking(port, request, startedAt + seconds * 1000)),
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
