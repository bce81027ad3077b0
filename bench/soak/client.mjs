import { once } from 'node:events';
import http from 'node:http';
import net from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

/** One visitor: a keep-alive connection to loopback, and a session. */
export class Client {
  cookie = null;
  /** What the session should hold; `undefined` after a request whose fate is unknown. */
  remembered = 'new';
  #port;
  #agent = new http.Agent({ keepAlive: true, maxSockets: 1 });

  constructor(port) {
    this.#port = port;
  }

  /** Gives the whole response, or rejects if the connection fails. `pieces` sends the body slowly. */
  send(path, { body, headers, pieces = 1 } = {}) {
    return new Promise((resolve, reject) => {
      const request = this.#begin(path, body, headers).on('error', reject);
      request.on('response', (response) => {
        const chunks = [];
        response.on('data', (chunk) => chunks.push(chunk)).on('error', reject);
        response.on('end', () => {
          resolve({ status: response.statusCode, headers: response.headers, text: Buffer.concat(chunks).toString() });
        });
      });
      if (pieces === 1) request.end(body);
      else void trickle(request, Buffer.from(body), pieces);
    });
  }

  async leaveDuringResponse(path) {
    const request = this.#begin(path).on('error', () => {});
    const [response] = await once(request.end(), 'response');
    response.on('error', () => {}).destroy();
  }

  async leaveDuringRequest(path, { body, headers }) {
    const request = this.#begin(path, body, headers);
    await new Promise((resolve) => request.on('error', resolve).write(body.subarray(0, -100), resolve));
    request.destroy();
  }

  /** Pipelines requests on a connection of their own, and leaves at the first byte. */
  async leaveUnread(path, count) {
    const socket = net.connect(this.#port, '127.0.0.1');
    socket.write(`GET ${path} HTTP/1.1\r\nHost: localhost\r\n\r\n`.repeat(count));
    await once(socket, 'readable');
    socket.destroy();
  }

  close() {
    this.#agent.destroy();
  }

  #begin(path, body, headers) {
    const request = http.request({
      host: '127.0.0.1',
      port: this.#port,
      agent: this.#agent,
      path,
      method: body === undefined ? 'GET' : 'POST',
      headers: body === undefined ? headers : { ...headers, 'content-length': Buffer.byteLength(body) },
      timeout: 30_000,
    });
    return request.on('timeout', () => request.destroy(new Error('no answer in 30 s')));
  }
}

async function trickle(request, bytes, pieces) {
  const size = Math.ceil(bytes.length / pieces);
  for (let at = 0; at < bytes.length; at += size) {
    await sleep(20);
    request.write(bytes.subarray(at, at + size));
  }
  request.end();
}
