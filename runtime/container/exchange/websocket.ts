import { WebSocketServer, type WebSocket } from 'ws';
import { runtimeError } from '../../support/errors/index.ts';
import { isThenable } from '../../support/maybe-promise.ts';
import type { Exchange } from './exchange.ts';
import type { WebSocketOptions } from '../../servlet/servlet-request.ts';
import { requireOptionsOf } from '../../support/options/options-of.ts';
import { shape, texts, wholeNumber } from '../../support/options/rules.ts';

const rule = shape<WebSocketOptions>(
  { protocols: texts, origins: texts, maxMessageBytes: wholeNumber(0) },
  { unknownKeys: 'warn' },
);

/** Completes the handshake of a request that has come through the filters. */
export async function upgrade(exchange: Exchange, options: WebSocketOptions): Promise<WebSocket> {
  requireOptionsOf('upgrade', options, rule);
  const { transport, head, body, sender, session, app } = exchange;
  if (!transport.node?.upgradeHead) {
    head.headers.set('Upgrade', 'websocket');
    throw runtimeError('TSP_NOT_AN_UPGRADE');
  }
  const { req, res, upgradeHead } = transport.node;
  if (body.isCommitted) throw runtimeError('TSP_RESPONSE_COMMITTED', 'upgrade');
  // One origin alone would otherwise be searched as text, and let its substrings through.
  checkOrigin(exchange, [options.origins ?? []].flat());
  await session?.save();
  if (exchange.wire.hasLeft || !req.socket.readable) throw runtimeError('TSP_CLIENT_LEFT');

  const server = new WebSocketServer({
    noServer: true,
    clientTracking: false,
    maxPayload: options.maxMessageBytes ?? app.limits.maxBodyBytes,
    handleProtocols: (offered) =>
      [...offered].find((protocol) => [options.protocols].flat().includes(protocol)) ?? false,
  });
  server.on('headers', (lines) => {
    const { flat } = head.headers;
    for (let index = 0; index < flat.length; index += 2) lines.push(`${flat[index]}: ${flat[index + 1]}`);
    if (session?.setCookie) lines.push(`Set-Cookie: ${session.setCookie}`);
  });
  const socket = await new Promise<WebSocket>((resolve, reject) => {
    server.on('wsClientError', (error) => reject(runtimeError('TSP_BAD_HANDSHAKE', error.message)));
    server.handleUpgrade(req, req.socket, upgradeHead, resolve);
  });

  res.detachSocket(req.socket);
  head.status = 101;
  body.end();
  sender.upgraded();
  session?.unlock();
  catchListenerErrors(socket, exchange);
  socket.once(
    'close',
    app.keepOpen(() => socket.close(1001, 'The server is stopping')),
  );
  return socket;
}

/** Browsers send cookies with a handshake from any site, and CORS does not apply to it. */
function checkOrigin({ req, origin: own }: Exchange, allowed: readonly string[]): void {
  const { origin } = req.headers;
  if (origin === undefined || allowed.includes('*') || allowed.includes(origin)) return;
  const url = URL.canParse(origin) ? new URL(origin) : null;
  const port = Number(url?.port) || (url?.protocol === 'https:' ? 443 : 80);
  if (url?.host === req.headers.host || (url?.hostname === own.serverName && port === own.serverPort)) return;
  throw runtimeError('TSP_FOREIGN_ORIGIN', origin);
}

/** A bad frame, or a listener that throws or rejects, ends this connection and not the process. */
function catchListenerErrors(socket: WebSocket, exchange: Exchange): void {
  const { logger } = exchange.app;
  const fields = exchange.logFields();
  const fail = (err: unknown) => {
    logger.error({ ...fields, err }, 'A WebSocket listener failed');
    socket.close(1011);
  };
  socket.on('error', (error) => logger.warn(fields, `A WebSocket was closed: ${error.message}`));
  socket.emit = (event, ...details: unknown[]) => {
    const listeners = socket.rawListeners(event);
    for (const listener of listeners) {
      try {
        const result: unknown = Reflect.apply(listener, socket, details);
        if (isThenable(result)) result.then(undefined, fail);
      } catch (error) {
        fail(error);
      }
    }
    return listeners.length > 0;
  };
}
