// Some clients offer `Upgrade: h2c` with every request. Node lets go of the connection at any such offer, so one that
// is not taken up must be handed back to the server as an ordinary request.
import type { EventEmitter } from 'node:events';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import { hasBody } from './transport.ts';

/** Node's own fields of a connection that it has served. */
export type ServedSocket = Duplex & {
  _httpMessage?: ServerResponse | null;
  _paused?: boolean;
  server?: EventEmitter;
  setTimeout?(ms: number): void;
};

export function isWebSocketHandshake(req: IncomingMessage): boolean {
  return req.method === 'GET' && req.headers.upgrade?.toLowerCase() === 'websocket' && !hasBody(req);
}

/** From Node 26 on, the parser goes on to read the body of an offer, so the connection cannot start over. */
export function isBodyParsed(req: IncomingMessage): boolean {
  return hasBody(req) && (!req.complete || req.readableLength > 0);
}

/** Gives the connection back to `server`, starting with the same request less its offer. */
export function declineUpgrade(server: EventEmitter, req: IncomingMessage, socket: ServedSocket, rest: Buffer): void {
  const { method, url, httpVersion, rawHeaders } = req;
  let head = `${method} ${url} HTTP/${httpVersion}\r\n`;
  for (let index = 0; index < rawHeaders.length; index += 2) {
    if (rawHeaders[index]!.toLowerCase() !== 'upgrade') head += `${rawHeaders[index]}: ${rawHeaders[index + 1]}\r\n`;
  }
  socket.unshift(Buffer.concat([Buffer.from(`${head}\r\n`, 'latin1'), rest]));
  afterEarlierResponses(socket, () => {
    // Left over from those responses: the pause that held back their successors, and the keep-alive timeout.
    socket._paused = false;
    socket.setTimeout?.(0);
    server.emit('encrypted' in socket ? 'secureConnection' : 'connection', socket);
  });
}

/** Node has taken its listeners off the socket, although responses to pipelined requests may still be using it. */
function afterEarlierResponses(socket: ServedSocket, callback: () => void): void {
  const drained = () => socket._httpMessage?.emit('drain');
  const cut = () => socket.destroy();
  const next = () => {
    if (socket._httpMessage) return void socket._httpMessage.once('close', next);
    if (!socket.writable) return;
    socket.off('drain', drained).off('error', cut).off('timeout', cut);
    callback();
  };
  socket.on('drain', drained).on('error', cut).on('timeout', cut);
  next();
}
