// Everything that the container knows about one request and its response. Other folders read it, and change it only
// through the methods that say what happened. Its life is: `refuse` (perhaps), `enterApplication`, `enterFrame`,
// `openSession`, the application's code with any forwards, includes and failures, and last `end`.
import { randomBytes } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { Application } from '../hosts/application.ts';
import { runtimeError } from '../../support/errors/index.ts';
import type { RequestSession, SessionClient } from '../../session/request-session.ts';
import { ObservedAttributes } from './attributes.ts';
import type { DispatchFrame } from '../dispatch/dispatch-frame.ts';
import type { Endpoint } from '../../http/endpoint.ts';
import { findOrigin, type Origin } from '../../http/origin.ts';
import { addUrlEncoded, checkParameterCount, type ParameterMap } from '../../http/parameters.ts';
import { RequestBody } from './request-body.ts';
import { Request } from './request.ts';
import { ResponseBody } from './response-body.ts';
import { ResponseHead } from '../../http/response-head.ts';
import { Response } from './response.ts';
import { Sender } from './sender.ts';
import { withoutSessionId, type RequestTarget } from '../../http/uri.ts';
import { toNodeRequest } from '../../http/node-transport.ts';
import type { RequestHead, Transport } from '../../http/transport.ts';
import { Wire, type WireOwner } from '../../http/wire.ts';
import type { Principal } from '../../servlet/principal.ts';
import type { SessionManager } from '../../session/manager.ts';
import { andThen, type MaybePromise } from '../../support/maybe-promise.ts';

let idPrefix: string | undefined;
let idCount = 0;

/** Applications see it through `request` and `response`. */
export class Exchange implements SessionClient, WireOwner {
  readonly transport: Transport;
  readonly req: RequestHead;
  readonly endpoint: Endpoint;
  readonly target: RequestTarget;
  readonly request: Request = new Request(this);
  readonly response: Response = new Response(this);
  readonly attributes = new ObservedAttributes();
  readonly head = new ResponseHead();
  readonly wire: Wire = new Wire(this);
  readonly sender: Sender = new Sender(this);
  readonly body: ResponseBody = new ResponseBody(this.head, this.sender);

  #app!: Application;
  #frame!: DispatchFrame;
  #contextPath = '';
  #session: RequestSession | null = null;
  #requestBody: RequestBody | null = null;
  #principal: Principal | null = null;
  #refusal: unknown = null;
  #error: unknown = null;
  #isUnmapped = false;
  #isBroken = false;
  #isOver = false;
  #onOver: (() => void)[] | null = null;
  #origin: Origin | null = null;
  #id: string | null = null;
  #parameters: ParameterMap | null = null;
  #aborter: AbortController | null = null;
  #nodeRequest: IncomingMessage | null = null;

  constructor(transport: Transport, endpoint: Endpoint, target: RequestTarget) {
    this.transport = transport;
    this.req = transport.req;
    this.endpoint = endpoint;
    this.target = target;
  }

  get app(): Application {
    return this.#app;
  }

  /** Encoded. */
  get contextPath(): string {
    return this.#contextPath;
  }

  /** The dispatch that is running now. */
  get frame(): DispatchFrame {
    return this.#frame;
  }

  get session(): RequestSession | null {
    return this.#session;
  }

  /** Why the request goes straight to its error page, or `null`. */
  get refusal(): unknown {
    return this.#refusal;
  }

  /** What the application threw, or `null`. */
  get error(): unknown {
    return this.#error;
  }

  /** No handler of a dispatcher maps the path. */
  get isUnmapped(): boolean {
    return this.#isUnmapped;
  }

  /** An error came when part of the response had left, so the connection must be cut. */
  get isBroken(): boolean {
    return this.#isBroken;
  }

  /** The application is done with the request. */
  get isOver(): boolean {
    return this.#isOver;
  }

  refuse(reason: unknown): void {
    this.#refusal = reason;
  }

  enterApplication(app: Application, encodedContextPath: string): void {
    this.#app = app;
    this.#contextPath = encodedContextPath;
  }

  enterFrame(frame: DispatchFrame): void {
    this.#frame = frame;
  }

  leaveFrame(frame: DispatchFrame): void {
    frame.isDone = true;
    // Includes that were not awaited can finish in any order.
    while (this.#frame.isDone && this.#frame.parent !== null) this.#frame = this.#frame.parent;
  }

  openSession(sessions: SessionManager): MaybePromise<void> {
    return andThen(sessions.open(this), (session) => void (this.#session = session));
  }

  get principal(): Principal | null {
    return this.#principal;
  }

  authenticated(principal: Principal): void {
    this.#principal = principal;
  }

  /** Middleware has been given this request, and leaves its results on it. */
  passedToMiddleware(req: IncomingMessage): void {
    this.#nodeRequest = req;
  }

  foundNoHandler(): void {
    this.#isUnmapped = true;
  }

  failed(error: unknown): void {
    this.#error = error;
    this.#isBroken = this.sender.isPartlySent;
  }

  /** The first error stays the request's `error`. */
  errorPageFailed(): void {
    this.#isBroken = this.sender.isPartlySent;
  }

  /** Calls back at `reportEnd`. */
  whenOver(callback: () => void): void {
    (this.#onOver ??= []).push(callback);
  }

  /** The application is done: frees what the request holds. Gives a promise while an upload's files are removed. */
  end(): Promise<void> | undefined {
    this.#isOver = true;
    this.body.dispose();
    this.transport.discardBody();
    this.#session?.close();
    return this.#requestBody?.dispose();
  }

  /** Apart from `end`, so that an observer that throws cannot keep the application from counting the request out. */
  reportEnd(): void {
    if (this.#onOver !== null) for (const callback of this.#onOver) callback();
  }

  get nodeRequest(): IncomingMessage {
    return (this.#nodeRequest ??= this.transport.node?.req ?? toNodeRequest(this.req));
  }

  get sessionCookie(): string | null {
    return this.#session?.setCookie ?? null;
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
    return (this.#requestBody ??= new RequestBody(this));
  }

  /** As the running dispatch sees them. */
  parameters(): ParameterMap {
    return this.#frame.parameters((this.#parameters ??= this.#parseParameters()));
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
    this.#requestBody?.addParameters(parameters);
    return parameters;
  }

  get aborter(): AbortController {
    if (this.#aborter !== null) return this.#aborter;
    const aborter = (this.#aborter = new AbortController());
    const abortIfLeft = () => this.wire.hasLeft && aborter.abort(runtimeError('TSP_CLIENT_LEFT'));
    abortIfLeft();
    this.transport.onClose(abortIfLeft);
    return aborter;
  }

  /** An event stream never finishes by itself, so it neither holds its session nor delays a stop. */
  eventStreamStarted(): void {
    this.session?.unlock();
    const forget = this.app.keepOpen(() => {
      this.wire.stop();
      this.aborter.abort(runtimeError('TSP_CLIENT_LEFT'));
      this.body.close();
    });
    this.transport.onClose(forget);
  }
}
