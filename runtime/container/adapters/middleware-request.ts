import { IncomingMessage } from 'node:http';
import { parse } from 'node:querystring';
import { hasBody } from '../../http/transport.ts';
import type { HttpServletRequest } from '../../servlet/servlet-request.ts';
import { exchangeOf } from '../exchange/exchange-key.ts';

/** Node's request, with the members that Express adds. Its body can be read although the container has read it too. */
export class MiddlewareRequest extends IncomingMessage {
  readonly originalUrl: string;
  readonly baseUrl: string;
  readonly app: { get(setting: string): unknown; locals: object };
  readonly #request: HttpServletRequest;
  #isReading = false;

  constructor(request: HttpServletRequest) {
    const { nodeRequest: original, target, contextPath, endpoint } = exchangeOf(request);
    super(original.socket);
    const { headers, rawHeaders, httpVersion, httpVersionMajor, httpVersionMinor } = original;
    Object.assign(this, {
      headers,
      rawHeaders,
      httpVersion,
      httpVersionMajor,
      httpVersionMinor,
      method: request.getMethod(),
    });
    this.#request = request;
    this.baseUrl = contextPath;
    this.originalUrl = target.uri + (target.query === null ? '' : `?${target.query}`);
    this.url = this.originalUrl.startsWith(contextPath) ? this.originalUrl.slice(contextPath.length) : this.originalUrl;
    this.app = {
      get: (setting) => (setting === 'trust proxy' ? (endpoint.options.trustProxy ?? false) : undefined),
      locals: {},
    };
    // Express defines these as getters, and middleware may replace them.
    const query = { ...parse(target.query ?? '', '&', '=', { maxKeys: 0 }) };
    const path = this.url.split('?')[0];
    Object.assign(this, {
      ip: request.getRemoteAddr(),
      hostname: request.getServerName(),
      protocol: request.getScheme(),
      secure: request.isSecure(),
      path,
      query,
    });
  }

  get(name: string): string | string[] | undefined {
    return this.headers[name.toLowerCase()];
  }

  header(name: string): string | string[] | undefined {
    return this.get(name);
  }

  override _read(): void {
    if (this.#isReading) return;
    this.#isReading = true;
    const request = this.#request;
    const finish = () => {
      this.complete = true;
      this.push(null);
    };
    if (!hasBody(this)) return finish();
    // Read whole, the body is kept for the servlet too.
    const push = (bytes: Buffer) => (this.push(bytes), finish());
    request.bytes().then(push, (error: Error) => this.destroy(error));
  }

  /** The connection is the container's to close. */
  override _destroy(error: Error | null, callback: (error?: Error | null) => void): void {
    callback(this.listenerCount('error') > 0 ? error : null);
  }
}
