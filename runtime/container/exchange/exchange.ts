import { randomBytes } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Application } from '../hosts/application.ts';
import { runtimeError } from '../../support/errors/index.ts';
import type { RequestSession, SessionClient } from '../../session/request-session.ts';
import { Attributes } from './attributes.ts';
import type { DispatchFrame } from '../dispatch/dispatch-frame.ts';
import type { Endpoint } from '../../http/endpoint.ts';
import { findOrigin, type Origin } from '../../http/origin.ts';
import { addParameter, addUrlEncoded, checkParameterCount, type ParameterMap } from '../../http/parameters.ts';
import { RequestBody } from './request-body.ts';
import { Request } from './request.ts';
import { ResponseBody } from './response-body.ts';
import { ResponseHead } from '../../http/response-head.ts';
import { Response } from './response.ts';
import { Sender } from './sender.ts';
import type { RequestTarget } from '../../http/uri.ts';

let idPrefix: string | undefined;
let idCount = 0;

/** One request and its response, as the container sees them. Applications see them through `request` and `response`. */
export class Exchange implements SessionClient {
  readonly req: IncomingMessage;
  readonly res: ServerResponse;
  readonly endpoint: Endpoint;
  readonly target: RequestTarget;
  readonly request: Request = new Request(this);
  readonly response: Response = new Response(this);
  readonly attributes = new Attributes();
  readonly head = new ResponseHead();
  readonly sender: Sender = new Sender(this);
  readonly body: ResponseBody = new ResponseBody(this.head, this.sender);

  /** These three are set before any application code runs. */
  app!: Application;
  frame!: DispatchFrame;
  /** Encoded. */
  contextPath = '';
  session: RequestSession | null = null;
  requestBody: RequestBody | null = null;
  /** Why the request goes straight to its error page. */
  refusal: unknown = null;
  /** What the application threw. */
  error: unknown = null;
  /** No handler of a dispatcher maps the path. */
  isUnmapped = false;
  /** The client sent `Expect: 100-continue`, and sends no body until it is told to. */
  awaitsContinue = false;
  /** What followed the head of a WebSocket handshake. */
  upgradeHead: Buffer | null = null;
  /** An event stream that the server has ended. */
  isStopped = false;
  /** An error came after the response was committed. */
  isBroken = false;
  isOver = false;
  /** Runs once the application is done with the request. */
  onOver: (() => void) | null = null;

  #origin: Origin | null = null;
  #id: string | null = null;
  #parameters: ParameterMap | null = null;
  #aborter: AbortController | null = null;

  constructor(req: IncomingMessage, res: ServerResponse, endpoint: Endpoint, target: RequestTarget) {
    this.req = req;
    this.res = res;
    this.endpoint = endpoint;
    this.target = target;
  }

  get origin(): Origin {
    const { req, endpoint, target } = this;
    return (this.#origin ??= findOrigin(req, target.authority ?? req.headers.host, endpoint.options, endpoint.trust));
  }

  /** A trusted proxy's `X-Request-Id`, so that its log and ours can be read together. */
  get id(): string {
    if (this.#id !== null) return this.#id;
    const given = this.req.headers['x-request-id'];
    if (typeof given === 'string' && /^[\w.:=+/-]{1,128}$/.test(given) && this.origin.viaTrustedProxy) return given;
    return (this.#id = `${(idPrefix ??= randomBytes(5).toString('hex'))}-${(++idCount).toString(36)}`);
  }

  /** The fields of a log line about this request. A session id in the URL stays out of it. */
  logFields(): object {
    return { requestId: this.id, method: this.req.method, path: withoutSessionId(this.target.uri) };
  }

  get cookieHeader(): string | undefined {
    return this.req.headers.cookie;
  }

  get urlSessionId(): string | null {
    return this.target.sessionId;
  }

  isSecure(): boolean {
    return this.origin.secure;
  }

  isCommitted(): boolean {
    return this.sender.started;
  }

  openBody(): RequestBody {
    return (this.requestBody ??= new RequestBody(this));
  }

  /** The parameters as `frame` sees them: those of its dispatches first, innermost first. */
  parameters(frame: DispatchFrame | null = this.frame): ParameterMap {
    if (frame === null) return (this.#parameters ??= this.#parseParameters());
    const base = this.parameters(frame.parent);
    if (frame.addedQuery === null) return base;
    if (frame.merged?.base !== base) {
      const parameters: ParameterMap = new Map();
      addUrlEncoded(parameters, Buffer.from(frame.addedQuery).toString('latin1'));
      for (const [name, values] of base) for (const value of values) addParameter(parameters, name, value);
      frame.merged = { base, parameters };
    }
    return frame.merged.parameters;
  }

  forgetParameters(): void {
    this.#parameters = null;
  }

  #parseParameters(): ParameterMap {
    const parameters: ParameterMap = new Map();
    const { query } = this.target;
    if (query !== null) {
      const limit = this.app.limits.maxParameters;
      if (query.length > limit) checkParameterCount([query], limit);
      addUrlEncoded(parameters, query);
    }
    this.requestBody?.addParameters(parameters);
    return parameters;
  }

  /** The connection closed before the response was complete. */
  get hasLeft(): boolean {
    return !this.sender.wire.isDelivered && (this.res.destroyed || this.req.socket.destroyed);
  }

  /** Calls back once the response is complete or its connection is lost. Gives a function that cancels this. */
  onClose(callback: () => void): () => void {
    const { res } = this;
    const { socket } = this.req;
    // A pipelined response that still waits for the socket is not told when that closes.
    const emitters = res.socket ? [res] : [res, socket];
    let isCancelled = false;
    const cancel = () => {
      isCancelled = true;
      for (const emitter of emitters) emitter.off('close', listener);
    };
    const listener = () => {
      if (isCancelled) return;
      cancel();
      callback();
    };
    if (res.destroyed || socket.destroyed) queueMicrotask(listener);
    else for (const emitter of emitters) emitter.on('close', listener);
    return cancel;
  }

  get aborter(): AbortController {
    if (this.#aborter !== null) return this.#aborter;
    const aborter = (this.#aborter = new AbortController());
    const abortIfLeft = () => this.hasLeft && aborter.abort(runtimeError('TSP_CLIENT_LEFT'));
    abortIfLeft();
    this.onClose(abortIfLeft);
    return aborter;
  }

  /** An event stream never finishes by itself, so it neither holds its session nor delays a stop. */
  startEventStream(): void {
    this.session?.unlock();
    const forget = this.app.keepOpen(() => {
      this.isStopped = true;
      this.aborter.abort(runtimeError('TSP_CLIENT_LEFT'));
      this.body.close();
    });
    this.onClose(forget);
  }
}

export function withoutSessionId(uri: string): string {
  return uri.replace(/;jsessionid=[^;/?]*/g, '');
}
