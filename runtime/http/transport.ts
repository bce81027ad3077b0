import type { EventEmitter } from 'node:events';
import type { IncomingHttpHeaders, IncomingMessage, ServerResponse } from 'node:http';
import type { Readable } from 'node:stream';

/** The two ends of a connection, as far as they are known. */
export interface ConnectionInfo {
  readonly remoteAddress?: string;
  readonly remotePort?: number;
  readonly localAddress?: string;
  readonly localPort?: number;
  /** Present only on a TLS connection. */
  readonly encrypted?: true;
}

/** A request without its body. Node's own request fits as it is, so nothing is copied. */
export interface RequestHead {
  readonly method?: string;
  readonly httpVersion: string;
  /** By name in lower case, with repeated headers joined. */
  readonly headers: IncomingHttpHeaders;
  /** Names and values in turn, as they were sent. */
  readonly rawHeaders: readonly string[];
  readonly socket: ConnectionInfo;
}

export interface NodeObjects {
  readonly req: IncomingMessage;
  readonly res: ServerResponse;
  /** What followed the head of a WebSocket handshake; `null` for any other request. */
  readonly upgradeHead: Buffer | null;
}

/** Gives pooled bytes back. Whoever gets one along with bytes must not read them after calling it. */
export type Release = () => void;

/**
 * Carries one request in and its response out: a Node connection, or the sink of a page rendered without a server.
 * It gets `writeHead` once, then any number of `write`s, then `end` or `abort`. It decides nothing about the content.
 */
export interface Transport {
  readonly req: RequestHead;
  /** `null` where the request did not come through `node:http`. */
  readonly node: NodeObjects | null;
  /** Nothing more can be sent. */
  readonly isClosed: boolean;

  /** Called at most once, and only if `hasBody(req)`. `mayContinue` allows a `100 Continue`. */
  readBody(mayContinue: boolean): Readable;
  /** The application is done, and will read no more of the body. */
  discardBody(): void;

  /** `headers` has names and values in turn. `mustClose` keeps the connection from being used again. */
  writeHead(status: number, headers: string[], mustClose: boolean): void;
  /** Sends the head without waiting for the body. */
  flushHead(): void;
  /** Gives `false` once the client is behind. The `onDrain` listeners then hear when it has caught up. */
  write(bytes: Buffer, release?: Release): boolean;
  /** With `mayBatch`, the bytes may wait for the end of this turn of the event loop. */
  end(bytes: Buffer, release: Release | undefined, mayBatch: boolean): void;
  /** Stops so that the client cannot take the part for the whole. `hasLength` says that the head declared one. */
  abort(hasLength: boolean): void;
  /** Stops at once, and drops what has not left. */
  destroy(): void;

  /** The listener stays for the life of the response. */
  onDrain(listener: () => void): void;
  /** Calls back once the response is complete or its connection is lost. Gives a function that cancels this. */
  onClose(callback: () => void): () => void;
  /** Cuts off a client that reads nothing for this long. Gives a function that cancels this. */
  cutIfStalled(timeoutMs: number): () => void;
}

export function hasBody({ headers }: RequestHead): boolean {
  return headers['transfer-encoding'] !== undefined || Number(headers['content-length'] ?? 0) > 0;
}

export function isBodiless(status: number): boolean {
  return status === 204 || status === 205 || status === 304;
}

/** For a transport that cannot tell when its reader is done with the memory. */
export function copyAndRelease(bytes: Buffer, release: Release | undefined): Buffer {
  if (release === undefined) return bytes;
  const copy = Buffer.from(bytes);
  release();
  return copy;
}

/** `cutIfStalled` for a transport that cannot see a slow client's progress. */
export function destroyAfter(transport: Transport, timeoutMs: number): () => void {
  const timer = setTimeout(() => transport.destroy(), timeoutMs).unref();
  const stopWatching = transport.onClose(() => clearTimeout(timer));
  return () => (clearTimeout(timer), stopWatching());
}

/** `onClose` for a transport made of streams: calls back when the first of them closes, or soon if one has. */
export function onFirstClose(streams: readonly EventEmitter[], isClosed: boolean, callback: () => void): () => void {
  let isCancelled = false;
  const cancel = () => {
    isCancelled = true;
    for (const stream of streams) stream.off('close', listener);
  };
  const listener = () => {
    if (isCancelled) return;
    cancel();
    callback();
  };
  if (isClosed) queueMicrotask(listener);
  else for (const stream of streams) stream.on('close', listener);
  return cancel;
}
