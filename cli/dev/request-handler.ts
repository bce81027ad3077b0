import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import { oneLine } from '../../runtime/support/create-logger.ts';
import { messageOf } from '../../runtime/support/errors/index.ts';
import { within } from '../../runtime/support/within.ts';
import { elapsedSince, paint } from '../terminal.ts';
import { isAllowedHost } from './allowed-hosts.ts';
import { BROWSER_SCRIPT, SCRIPT_PATH, SOCKET_PATH } from './browser-script.ts';
import type { Browsers } from './browsers.ts';
import { errorBody } from './error-page.ts';
import { isNavigation, withScript } from './inject.ts';
import type { Failed } from './messages.ts';
import { forward, tunnel } from './proxy.ts';
import { exitFailure, type AppState, type Reloader } from './reloader.ts';

const TEXT = 'text/plain;charset=UTF-8';

/** Takes each request to the development server: refuses it, answers it, or passes it to the application. */
export class RequestHandler {
  allowedHosts: readonly string[] = [];
  readonly #dir: string;
  readonly #reloader: Reloader;
  readonly #browsers: Browsers;

  constructor(dir: string, reloader: Reloader, browsers: Browsers) {
    this.#dir = dir;
    this.#reloader = reloader;
    this.#browsers = browsers;
  }

  onRequest(request: IncomingMessage, response: ServerResponse): void {
    if (request.url === SCRIPT_PATH) return reply(response, 200, 'text/javascript', BROWSER_SCRIPT);
    logWhenDone(request, response);
    this.#whenCurrent(request.socket, (state) => {
      if (!isAllowedHost(request.headers.host, this.allowedHosts)) {
        reply(response, 403, TEXT, 'tspages dev does not answer to this host name. Add it to dev.allowedHosts.\n');
      } else if (state.type === 'failed') showFailure(request, response, state, this.#dir);
      else {
        forward(request, response, state.process).catch(async (error: unknown) => {
          if (response.headersSent || request.socket.destroyed) return void response.destroy();
          const how = await within(500, state.process.exited);
          if (!how) return reply(response, 502, TEXT, `The application broke off its answer: ${messageOf(error)}\n`);
          const failed = exitFailure(how, this.#dir);
          console.error(failed.text);
          showFailure(request, response, failed, this.#dir);
        });
      }
    });
  }

  onUpgrade(request: IncomingMessage, socket: Socket, head: Buffer): void {
    socket.on('error', () => {});
    const refuse = (status: string) =>
      socket.end(`HTTP/1.1 ${status}\r\nConnection: close\r\nContent-Length: 0\r\n\r\n`);
    const hangUp = () => socket.destroy();
    if (!isAllowedHost(request.headers.host, this.allowedHosts)) return void refuse('403 Forbidden');
    if (request.url!.split('?')[0] === SOCKET_PATH)
      return void this.#browsers.accept(request, socket, head).catch(hangUp);
    this.#whenCurrent(socket, (state) => {
      console.log(`${request.method} ${oneLine(request.url!)} upgrade`);
      if (state.type === 'failed') refuse('500 Internal Server Error');
      else tunnel(request, socket, head, state.process).catch(hangUp);
    });
  }

  #whenCurrent(client: Socket, use: (state: AppState) => void): void {
    // A client may leave while its request is held.
    this.#reloader
      .whenCurrent((state) => client.destroyed || use(state))
      .catch((error: unknown) => {
        console.error(error);
        client.destroy();
      });
  }
}

function showFailure(request: IncomingMessage, response: ServerResponse, { failure }: Failed, dir: string): void {
  const { contentType, body } = errorBody(failure, 500, request.headers.accept, dir);
  const isPage = isNavigation(request) && contentType !== TEXT;
  reply(response, 500, contentType, (isPage && withScript(Buffer.from(body))) || body);
}

function reply(response: ServerResponse, status: number, contentType: string, body: string | Buffer): void {
  response.writeHead(status, {
    'Content-Type': contentType,
    'Content-Length': Buffer.byteLength(body),
    'Cache-Control': 'no-store',
    'X-Content-Type-Options': 'nosniff',
  });
  response.end(body);
}

function logWhenDone({ method, url }: IncomingMessage, response: ServerResponse): void {
  const startedAt = performance.now();
  response.once('close', () => {
    const { statusCode, headersSent } = response;
    const color = statusCode >= 500 ? 'red' : statusCode >= 400 ? 'yellow' : 'green';
    const status = headersSent ? paint(color, String(statusCode)) : paint('yellow', 'aborted');
    console.log(`${method} ${oneLine(url!)} ${status} ${paint('dim', elapsedSince(startedAt))}`);
  });
}
