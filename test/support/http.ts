import { once } from 'node:events';
import http from 'node:http';
import { buffer } from 'node:stream/consumers';

export interface SendOptions {
  method?: string;
  headers?: Record<string, string>;
  body?: string | Uint8Array;
  /** Keeps cookies between calls. */
  jar?: Map<string, string>;
}

/** Sends `target` to loopback exactly as written, which `fetch` would not, and follows no redirect. */
export async function send(port: number, target: string, { method = 'GET', body, jar, ...options }: SendOptions = {}) {
  const headers: http.OutgoingHttpHeaders = {};
  if (jar?.size) headers.cookie = Array.from(jar, ([name, value]) => `${name}=${value}`).join('; ');
  for (const [name, value] of Object.entries(options.headers ?? {})) headers[name.toLowerCase()] = value;
  if (body !== undefined && !headers['transfer-encoding']) headers['content-length'] = Buffer.byteLength(body);

  const signal = AbortSignal.timeout(30_000);
  const request = http.request({ host: '127.0.0.1', port, path: target, method, headers, agent: false, signal });
  const [response] = (await once(request.end(body), 'response')) as [http.IncomingMessage];
  // A server that refuses a body may close while it is still being sent.
  request.on('error', () => {});
  const bytes = await buffer(response);

  for (const line of response.headers['set-cookie'] ?? []) {
    const [, name = '', value = ''] = /^(.*?)=([^;]*)/.exec(line) ?? [];
    if (/; *max-age=0\b/i.test(line)) jar?.delete(name);
    else jar?.set(name, value);
  }
  const charset = /charset="?([\w-]+)/i.exec(response.headers['content-type'] ?? '')?.[1];
  const text = new TextDecoder(charset, { ignoreBOM: true }).decode(bytes);
  return { status: response.statusCode!, headers: response.headers, bytes, body: text };
}
