import http, { type IncomingMessage } from 'node:http';
import { Readable, type Duplex } from 'node:stream';
import { runtimeError } from '../../runtime/support/errors/index.ts';
import { CookieJar } from './cookie-jar.ts';
import { MemorySocket } from './memory-socket.ts';

/** One visitor, with its own cookies. A `target` is a path, or a whole URL to choose the host or HTTPS. */
export interface TestClient {
  /** Like `fetch`, but follows redirects only with `redirect: 'follow'`, and only on the same host. */
  fetch(target: string | URL, init?: RequestInit): Promise<Response>;
  get(target: string | URL, init?: RequestInit): Promise<Response>;
  /** Sends a form. An array repeats its field, and `FormData` goes as an upload. */
  post(target: string | URL, form?: FormFields | URLSearchParams | FormData, init?: RequestInit): Promise<Response>;
  /** The cookies that it holds now, by name. */
  getCookies(): Map<string, string>;
}

type FieldValue = string | number | boolean;
/** A form to post. An array repeats its field. */
export type FormFields = Readonly<Record<string, FieldValue | readonly FieldValue[]>>;

interface Outgoing {
  url: URL;
  method: string;
  headers: Headers;
  body: Buffer | undefined;
  signal: AbortSignal | undefined;
}

const MAX_REDIRECTS = 20;

/** `accept` hands the server's end of each connection to the server. */
export function createClient(accept: (socket: Duplex) => void): TestClient {
  const jar = new CookieJar();

  async function fetch(target: string | URL, init: RequestInit = {}): Promise<Response> {
    // `Request` knows how to encode every kind of body, and the content type that goes with it.
    const request = new Request(new URL(target, 'http://localhost'), { duplex: 'half', ...init });
    const body = request.body ? Buffer.from(await request.arrayBuffer()) : undefined;
    const { method, headers } = request;
    let outgoing: Outgoing = { url: new URL(request.url), method, headers, body, signal: init.signal ?? undefined };
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      const answer = await send(outgoing);
      const next = init.redirect === 'follow' ? redirected(outgoing, answer) : null;
      if (!next) return toResponse(answer, outgoing.url, redirects > 0);
      answer.resume();
      outgoing = next;
    }
    throw runtimeError('TSP_TOO_MANY_REDIRECTS', request.url, MAX_REDIRECTS);
  }

  async function send({ url, method, headers, body, signal }: Outgoing): Promise<IncomingMessage> {
    const [near, far] = MemorySocket.pair(url);
    accept(far);
    const cookie = [headers.get('cookie'), jar.headerFor(url)].filter(Boolean).join('; ');
    const request = http.request({
      createConnection: () => near,
      method,
      path: url.pathname + url.search,
      headers: {
        host: url.host,
        ...(body && { 'content-length': body.length }),
        ...Object.fromEntries(headers),
        ...(cookie && { cookie }),
      },
      signal,
    });
    const answer = await new Promise<IncomingMessage>((resolve, reject) => {
      request.on('response', resolve).on('error', reject).end(body);
    });
    for (const line of answer.headers['set-cookie'] ?? []) jar.store(line, url);
    return answer;
  }

  return {
    fetch,
    get: (target, init) => fetch(target, { ...init, method: 'GET' }),
    post: (target, form = {}, init) => fetch(target, { body: encodeForm(form), ...init, method: 'POST' }),
    getCookies: () => jar.values(),
  };
}

function encodeForm(form: FormFields | URLSearchParams | FormData): URLSearchParams | FormData {
  if (form instanceof URLSearchParams || form instanceof FormData) return form;
  const fields = new URLSearchParams();
  for (const [name, values] of Object.entries(form))
    for (const value of [values].flat()) fields.append(name, `${value}`);
  return fields;
}

function redirected(outgoing: Outgoing, { statusCode = 0, headers: { location } }: IncomingMessage): Outgoing | null {
  if (!location || ![301, 302, 303, 307, 308].includes(statusCode)) return null;
  const url = new URL(location, outgoing.url);
  if (url.hostname !== outgoing.url.hostname) return null;
  const becomesGet = statusCode === 303 ? outgoing.method !== 'HEAD' : statusCode < 303 && outgoing.method === 'POST';
  if (!becomesGet) return { ...outgoing, url };
  const headers = new Headers([...outgoing.headers].filter(([name]) => !name.startsWith('content-')));
  return { ...outgoing, url, method: 'GET', headers, body: undefined };
}

function toResponse(answer: IncomingMessage, url: URL, wasRedirected: boolean): Response {
  const headers = new Headers();
  for (const [name, values = []] of Object.entries(answer.headersDistinct)) {
    for (const value of values) headers.append(name, value);
  }
  const hasBody = ![204, 205, 304].includes(answer.statusCode!);
  if (!hasBody) answer.resume();
  const body = hasBody ? (Readable.toWeb(answer) as ReadableStream) : null;
  const response = new Response(body, { status: answer.statusCode, statusText: answer.statusMessage, headers });
  return Object.defineProperties(response, { url: { value: url.href }, redirected: { value: wasRedirected } });
}
