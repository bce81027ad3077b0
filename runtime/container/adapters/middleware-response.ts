import { ServerResponse, STATUS_CODES, type IncomingMessage, type OutgoingHttpHeaders } from 'node:http';
import { formatCookie, type Cookie } from '../../http/cookies.ts';
import { encodeLocation } from '../../http/uri.ts';
import type { HttpServletResponse } from '../../servlet/servlet-response.ts';
import { exchangeOf } from '../exchange/exchange-key.ts';
import type { Exchange } from '../exchange/exchange.ts';
import { mimeTypeOf } from '../static/mime-types.ts';

type CookieOptions = Omit<Cookie, 'name' | 'value' | 'sameSite'> & { sameSite?: Cookie['sameSite'] | boolean };

type HeaderValue = number | string | readonly string[];

/** Node's response, with the members that Express adds, written through to a servlet's response. */
export class MiddlewareResponse extends ServerResponse {
  readonly locals: Record<string, unknown> = {};
  /** Is called by `end`. */
  onEnd: () => void = () => {};
  readonly #response: HttpServletResponse;
  readonly #exchange: Exchange;

  constructor(req: IncomingMessage, response: HttpServletResponse) {
    super(req);
    this.#response = response;
    // The head is changed directly: middleware may add to it after a forward has ended the response for others.
    const { head, sender, transport } = (this.#exchange = exchangeOf(response));
    Object.defineProperties(this, {
      statusCode: {
        get: () => head.status,
        set: (status: number) => {
          if (!sender.started) head.setStatus(status);
        },
      },
      headersSent: { get: () => sender.started },
    });
    transport.onClose(() => {
      if (this.#exchange.wire.isDelivered) this.emit('finish');
      this.emit('close');
    });
  }

  override setHeader(name: string, value: HeaderValue): this {
    this.removeHeader(name);
    return this.appendHeader(name, value);
  }

  override appendHeader(name: string, value: HeaderValue): this {
    for (const one of this.headersSent ? [] : [value].flat()) this.#exchange.head.put(name, String(one), false);
    return this;
  }

  override removeHeader(name: string): void {
    if (!this.headersSent) this.#exchange.head.put(name, null, true);
  }

  override getHeader(name: string): string | string[] | undefined {
    const values = this.#exchange.head.getAll(name);
    return values.length > 1 ? values : values[0];
  }

  override hasHeader(name: string): boolean {
    return this.getHeader(name) !== undefined;
  }

  override getHeaderNames(): string[] {
    return this.#exchange.head.names().map((name) => name.toLowerCase());
  }

  override getHeaders(): OutgoingHttpHeaders {
    return Object.fromEntries(this.getHeaderNames().map((name) => [name, this.getHeader(name)]));
  }

  override writeHead(status: number, ...rest: unknown[]): this {
    this.statusCode = status;
    const given = rest.find((each) => typeof each === 'object') ?? {};
    const flat = (Array.isArray(given) ? given : Object.entries(given)).flat() as HeaderValue[];
    for (let index = 0; index < flat.length; index += 2) this.setHeader(String(flat[index]), flat[index + 1]!);
    return this;
  }

  override flushHeaders(): void {
    void this.#response.flushBuffer();
  }

  override write(chunk: unknown, ...rest: unknown[]): boolean {
    const encoding = (typeof rest[0] === 'string' ? rest[0] : 'utf8') as BufferEncoding;
    this.#response
      .getOutputStream()
      .write(chunk as Buffer, encoding, rest.find((each) => typeof each === 'function') as () => void);
    const sending = this.#response.flushBuffer();
    sending?.then(
      () => this.emit('drain'),
      () => {},
    );
    return sending === undefined;
  }

  override end(...given: unknown[]): this {
    const [chunk, encoding] = given.filter((each) => typeof each !== 'function');
    if (chunk != null && chunk !== '')
      this.#response.getOutputStream().write(chunk as Buffer, (encoding ?? 'utf8') as BufferEncoding);
    this.finished = true;
    for (const callback of given) if (typeof callback === 'function') this.once('finish', callback as () => void);
    this.onEnd();
    return this;
  }

  status(status: number): this {
    this.statusCode = status;
    return this;
  }

  get(name: string): string | string[] | undefined {
    return this.getHeader(name);
  }

  set(name: string | Record<string, HeaderValue>, value?: HeaderValue): this {
    for (const [key, one] of Object.entries(typeof name === 'string' ? { [name]: value! } : name))
      this.setHeader(key, one);
    return this;
  }

  header(name: string | Record<string, HeaderValue>, value?: HeaderValue): this {
    return this.set(name, value);
  }

  append(name: string, value: HeaderValue): this {
    return this.appendHeader(name, value);
  }

  vary(name: string): this {
    return this.appendHeader('Vary', name);
  }

  type(type: string): this {
    return this.setHeader(
      'Content-Type',
      type.includes('/') ? type : (mimeTypeOf(`a.${type}`) ?? 'application/octet-stream'),
    );
  }

  /** As in Express, `maxAge` is in milliseconds. */
  cookie(name: string, value: string, options: CookieOptions = {}): this {
    const maxAge = options.maxAge === undefined ? undefined : options.maxAge / 1000;
    const sameSite = options.sameSite === true ? 'Strict' : options.sameSite || undefined;
    return this.appendHeader(
      'Set-Cookie',
      formatCookie({ path: '/', ...options, name, value: encodeURIComponent(value), maxAge, sameSite }),
    );
  }

  clearCookie(name: string, options: CookieOptions = {}): this {
    return this.cookie(name, '', { ...options, maxAge: 0 });
  }

  json(value: unknown): this {
    return this.#send(JSON.stringify(value), 'application/json;charset=UTF-8');
  }

  send(body?: unknown): this {
    if (body instanceof Uint8Array) return this.#send(body, 'application/octet-stream');
    return typeof body === 'string' || body == null ? this.#send(body, 'text/html;charset=UTF-8') : this.json(body);
  }

  sendStatus(status: number): this {
    return this.status(status).#send(STATUS_CODES[status], 'text/plain');
  }

  redirect(first: number | string, url?: string): this {
    return this.status(typeof first === 'number' ? first : 302)
      .setHeader('Location', encodeLocation(url ?? String(first)))
      .end();
  }

  #send(body: unknown, type: string): this {
    if (!this.hasHeader('Content-Type')) this.setHeader('Content-Type', type);
    return this.end(body);
  }
}
