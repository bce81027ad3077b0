import type { IncomingMessage, ServerResponse } from 'node:http';
import { PassThrough, Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { finished, pipeline } from 'node:stream/promises';
import zlib from 'node:zlib';
import { within } from '../../runtime/support/within.ts';
import { oneLine } from '../../runtime/support/create-logger.ts';
import { SCRIPT_PATH, SOCKET_PATH } from './browser-script.ts';
import { allowingReload, nonceFor, warnOfInlineCode } from './content-policy.ts';
import { flushHead } from './flush-head.ts';

export type Header = [name: string, value: string];

const scriptWith = (nonce?: string) =>
  Buffer.from(`<script src="${SCRIPT_PATH}"${nonce ? ` nonce="${nonce}"` : ''} async></script>`);
const END_OF_BODY = '</body>';
/** A compressed body has no Content-Length. If it is complete within this time, it is not treated as a stream. */
const WHOLE_WITHIN_MS = 500;
const MAX_HELD_BYTES = 1 << 20;
const DECODERS = new Map([
  ['gzip', zlib.createGunzip],
  ['deflate', zlib.createInflate],
  ['br', zlib.createBrotliDecompress],
]);
/** These describe the body without the script. With its validators, a cache could mix the two bodies up. */
const STALE_HEADERS = /^(content-length|content-encoding|etag|last-modified|accept-ranges)$/i;

/** Whether a browser will show the response as a page, rather than hand it to a script. */
export function isNavigation({ method, headers }: IncomingMessage): boolean {
  if (method === 'HEAD') return false;
  const destination = headers['sec-fetch-dest'];
  if (destination) return /^(document|i?frame)$/.test(String(destination));
  if (headers['sec-fetch-mode']) return headers['sec-fetch-mode'] === 'navigate';
  // Browsers send those two only to HTTPS and localhost.
  return !headers['hx-request'] && !headers['x-requested-with'] && (headers.accept ?? '').includes('text/html');
}

export function isDocument({ statusCode, headers }: IncomingMessage): boolean {
  return (
    /^text\/html\b/i.test(headers['content-type'] ?? '') &&
    ![204, 206, 304].includes(statusCode!) &&
    !/^attachment/i.test(headers['content-disposition'] ?? '') &&
    (!headers['content-encoding'] || DECODERS.has(headers['content-encoding']))
  );
}

/** `html` with the script before its last `</body>`, or `null` if it has none. */
export function withScript(html: Buffer, nonce?: string): Buffer | null {
  const at = lastEndOfBody(html);
  return at < 0 ? null : Buffer.concat([html.subarray(0, at), scriptWith(nonce), html.subarray(at)]);
}

export async function sendWithScript(answer: IncomingMessage, headers: Header[], response: ServerResponse) {
  const { url = '', headers: sent } = response.req;
  const changed = allowingReload(
    headers.filter(([name]) => !STALE_HEADERS.test(name)),
    sent.host ?? '',
    SCRIPT_PATH,
    SOCKET_PATH,
  ).flat();
  const decoder = DECODERS.get(answer.headers['content-encoding'] ?? '')?.();
  const source = answer.pipe(new PassThrough({ highWaterMark: MAX_HELD_BYTES })).on('error', () => {});
  const arrived = finished(answer).then(
    () => true,
    (error: Error) => !source.destroy(error),
  );
  const hasLength = answer.headers['content-length'] !== undefined;
  if (!hasLength && !(decoder && (await within(WHOLE_WITHIN_MS, arrived)))) {
    flushHead(response.writeHead(answer.statusCode!, changed));
    const inject = (chunks: AsyncIterable<Buffer>) => injectAtEnd(chunks, nonceFor(headers));
    return decoder ? pipeline(source, decoder, inject, response) : pipeline(source, inject, response);
  }
  const original = await buffer(source);
  const html = decoder ? await buffer(Readable.from([original]).pipe(decoder)) : original;
  const text = html.toString('latin1');
  warnOfInlineCode(headers, text, oneLine(url.split('?')[0]!));
  const body = withScript(html, nonceFor(headers, text));
  response.writeHead(answer.statusCode!, body ? [...changed, 'Content-Length', `${body.length}`] : headers.flat());
  response.end(body ?? original);
}

/**
 * A stream cannot wait to learn which `</body>` is the last, and an earlier one may be inside a script. So every chunk
 * passes at once and the script follows the document, where a browser still puts it in the body.
 */
async function* injectAtEnd(chunks: AsyncIterable<Buffer>, nonce: string | undefined) {
  let tail: Buffer = Buffer.alloc(0);
  let isWhole = false;
  for await (const chunk of chunks) {
    tail = Buffer.concat([tail.subarray(-END_OF_BODY.length), chunk]);
    isWhole ||= lastEndOfBody(tail) >= 0;
    yield chunk;
  }
  if (isWhole) yield scriptWith(nonce);
}

function lastEndOfBody(html: Buffer): number {
  return html.toString('latin1').toLowerCase().lastIndexOf(END_OF_BODY);
}
