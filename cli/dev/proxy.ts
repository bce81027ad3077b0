import http, { type IncomingMessage, type ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import { pipeline } from 'node:stream/promises';
import type { AppProcess } from './app-process.ts';
import { flushHead } from './flush-head.ts';
import { isDocument, isNavigation, sendWithScript, type Header } from './inject.ts';

const HOP_BY_HOP = /^(connection|keep-alive|transfer-encoding)$/i;

/** One connection to the application for each client connection, so that the application sees the client's address. */
const links = new WeakMap<Socket, { app: AppProcess; agent: http.Agent }>();

/** Passes one request to the application and its response back. Rejects if either side breaks off. */
export async function forward(request: IncomingMessage, response: ServerResponse, app: AppProcess): Promise<void> {
  const closed = new Promise((resolve) => response.once('close', resolve));
  app.trackRequest(closed);
  const answer = await sendUpstream(request, response, app);

  const headers = pairsOf(answer.rawHeaders).filter(([name]) => !HOP_BY_HOP.test(name));
  if (answer.headers.connection === 'close') response.shouldKeepAlive = false;
  response.statusMessage = answer.statusMessage ?? '';
  if (isNavigation(request) && isDocument(answer)) return sendWithScript(answer, headers, response);

  response.writeHead(answer.statusCode!, headers.flat());
  if (answer.headers['content-length'] === undefined) flushHead(response);
  if (answer.headers['content-type']?.startsWith('text/event-stream')) {
    void closed.then(app.trackStream(() => response.destroy()));
  }
  await pipeline(answer, response);
}

function sendUpstream(request: IncomingMessage, response: ServerResponse, app: AppProcess): Promise<IncomingMessage> {
  const { method, url: path } = request;
  const agent = agentFor(request.socket, app);
  const upstream = http.request({ agent, method, path, setHost: false, maxHeaderSize: 1 << 24 });
  upstream.maxHeadersCount = 0;
  // Removing them keeps Node from adding any that the client did not send.
  for (const name of ['content-length', 'transfer-encoding']) if (!request.headers[name]) upstream.removeHeader(name);
  for (const [name, value] of pairsOf(request.rawHeaders)) upstream.appendHeader(name, value);
  if (request.headers.host === undefined) upstream.setHeader('Host', `localhost:${request.socket.localPort}`);
  if (request.httpVersion === '1.0') upstream.setHeader('Connection', 'close');
  flushHead(upstream);

  request.pipe(upstream);
  upstream.on('continue', () => response.writeContinue());
  // The application may answer without reading the whole body; the client must get to read that answer.
  upstream.once('close', () => request.unpipe().resume());
  response.once('close', () => response.writableFinished || upstream.destroy());
  return new Promise((resolve, reject) => upstream.on('response', resolve).on('error', reject));
}

function agentFor(client: Socket, app: AppProcess): http.Agent {
  const link = links.get(client);
  if (link?.app === app) return link.agent;
  if (!link) client.once('close', () => links.get(client)?.agent.destroy());
  const agent = Object.assign(new http.Agent({ keepAlive: true }), {
    createConnection(_options: unknown, done: (error: unknown, socket?: Socket) => void) {
      app.connect(client, true).then((socket) => done(null, socket), done);
    },
  });
  links.set(client, { app, agent });
  return agent;
}

/** Joins a client that asks for a WebSocket to the application, byte for byte. The application closes it when it stops. */
export async function tunnel(request: IncomingMessage, client: Socket, head: Buffer, app: AppProcess): Promise<void> {
  const connecting = app.connect(client, false);
  const answered = connecting.then(
    (socket) => new Promise((resolve) => socket.once('data', resolve).once('close', resolve)),
  );
  app.trackRequest(answered.catch(() => {}));
  const upstream = await connecting;
  const lines = pairsOf(request.rawHeaders).map(([name, value]) => `${name}: ${value}\r\n`);
  upstream.write(`${request.method} ${request.url} HTTP/${request.httpVersion}\r\n${lines.join('')}\r\n`, 'latin1');
  upstream.write(head);
  await Promise.allSettled([pipeline(client, upstream), pipeline(upstream, client)]);
}

function pairsOf(rawHeaders: string[]): Header[] {
  return rawHeaders.flatMap((name, index): Header[] => (index % 2 === 0 ? [[name, rawHeaders[index + 1]!]] : []));
}
