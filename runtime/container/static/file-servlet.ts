import { isUtf8 } from 'node:buffer';
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { runtimeError } from '../../support/errors/index.ts';
import { findCharset, UTF_8 } from '../../http/charset.ts';
import { exchangeOf } from '../exchange/exchange-key.ts';
import type { Exchange } from '../exchange/exchange.ts';
import { pathWithinContext } from '../exchange/request-access.ts';
import type { HttpServletRequest } from '../../servlet/servlet-request.ts';
import type { HttpServletResponse } from '../../servlet/servlet-response.ts';
import { andThen, type MaybePromise } from '../../support/maybe-promise.ts';
import { acceptedEncoding } from '../../http/negotiation.ts';
import { isCaptured } from '../exchange/response-access.ts';
import { isHashed, withHash, withoutHash, type StoredAsset } from './assets.ts';
import type { Application } from '../hosts/application.ts';
import type { Servlet } from '../../servlet/servlet.ts';
import { checkConditions, requestedRanges, type ByteRange, type Validators } from '../../http/conditions.ts';
import type { FoundFile } from './document-root.ts';
import { SMALL, versionOf, type FileVersion } from './file-cache.ts';
import { openSink, streamFile } from './file-sink.ts';

const IMMUTABLE = 'public, max-age=31536000, immutable';
const ALLOWED = 'GET, HEAD, POST, OPTIONS';

/** The servlet named `default`: it serves the files of the document root. */
export class FileServlet implements Servlet {
  service(request: HttpServletRequest, response: HttpServletResponse): MaybePromise<void> {
    const exchange = exchangeOf(request);
    const { app, frame } = exchange;
    const path = pathWithinContext(request);
    const found = app.root.findPublic(path, frame.isDirect);
    if (frame.type === 'INCLUDE') return includeFile(exchange, path, found, response);

    const method = request.getMethod();
    if (frame.type !== 'ERROR' && method !== 'GET' && method !== 'HEAD' && method !== 'POST') {
      response.setHeader('Allow', ALLOWED);
      return method === 'OPTIONS' ? undefined : response.sendError(/^(PUT|PATCH|DELETE)$/.test(method) ? 405 : 501);
    }
    if (found?.stats.isFile())
      return sendFile(app, path, { file: found.file, version: versionOf(found) }, request, response);
    if (found === null && isHashed(path)) return sendAsset(exchange, path, request, response);
    if (path.endsWith('/') || !(found?.stats.isDirectory() || hasWelcomePage(app, path)))
      return response.sendError(404);

    app.access?.checkFolderRedirect(path);
    // Relative links in the folder's welcome file need the slash.
    const query = request.getQueryString();
    // Two slashes at its start would make the location another host's.
    const location = `${request.getRequestURI().replace(/^\/+/, '/')}/${query === null ? '' : `?${query}`}`;
    response.sendRedirect(response.encodeRedirectURL(location));
  }
}

function sendAsset(
  exchange: Exchange,
  path: string,
  request: HttpServletRequest,
  response: HttpServletResponse,
): MaybePromise<void> {
  const { app, frame } = exchange;
  const plainPath = withoutHash(path);
  if (app.root.isOutOfReach(plainPath, frame.isDirect)) return response.sendError(404);
  if (frame.isDirect && app.access && !app.access.admitsTo(plainPath, request, response)) return;
  return andThen(app.deployment.assets?.find(path) ?? null, (stored) => {
    const found = stored ? null : app.root.findPublic(plainPath, frame.isDirect);
    const asset =
      stored ?? (found?.stats.isFile() ? { file: found.file, version: versionOf(found), compressed: null } : null);
    const { development } = app.deployment;
    if (asset === null || (!stored && !development && withHash(plainPath, asset.version) !== path))
      return response.sendError(404);
    if (!development && !response.containsHeader('Cache-Control')) response.setHeader('Cache-Control', IMMUTABLE);
    if (!asset.compressed?.size || isCaptured(response)) return sendFile(app, path, asset, request, response);

    response.addHeader('Vary', 'Accept-Encoding');
    response.setContentType(typeOf(app, path, asset.version));
    const encoding = acceptedEncoding(request.getHeader('Accept-Encoding') ?? '', [...asset.compressed.keys()]);
    if (encoding !== null) response.setHeader('Content-Encoding', encoding);
    return sendFile(app, path, asset.compressed.get(encoding ?? '') ?? asset, request, response);
  });
}

/** In a build, a folder that holds only pages is not on disk. */
function hasWelcomePage({ root, welcomeFiles }: Application, folder: string): boolean {
  return welcomeFiles.some((name) => root.has(`${folder}/${name}`) && root.isPublicPage(`${folder}/${name}`));
}

function includeFile(
  { head, body }: Exchange,
  path: string,
  found: FoundFile | null,
  response: HttpServletResponse,
): MaybePromise<void> {
  if (!found?.stats.isFile()) throw runtimeError('TSP_INCLUDE_NOT_FOUND', path);
  const sink = openSink(response, true);
  const { file, stats } = found;
  if (stats.size > SMALL * 8) return streamFile(file, [{ start: 0, end: stats.size - 1 }], sink, response);

  let bytes = fs.readFileSync(file);
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) bytes = bytes.subarray(3);
  // A file that is not UTF-8 was most likely saved like the page that includes it.
  const charset = body.holdsText && !isUtf8(bytes) ? findCharset(head.charset ?? 'UTF-8') : null;
  sink.write(charset ? UTF_8.encode(charset.decode(bytes)) : bytes);
}

function sendFile(
  app: Application,
  path: string,
  found: Pick<StoredAsset, 'file' | 'version'>,
  request: HttpServletRequest,
  response: HttpServletResponse,
): MaybePromise<void> {
  const validators = found.version;
  const { content, size } = validators;
  const type = response.getContentType() ?? typeOf(app, path, validators);
  // As the body of an error, a file is neither cached nor cut into ranges.
  const isCacheable = response.getStatus() < 400;
  if (isCacheable) {
    setCacheHeaders(app, path, validators, response);
    const status = checkConditions(request, validators);
    if (status === 412) return response.sendError(status);
    if (status === 304) return sendNotModified(validators, type, request, response);
  }

  response.setContentType(type);
  const sink = openSink(response, type.startsWith('text/'));
  const hasRanges = isCacheable && sink.isExact;
  if (hasRanges) response.setHeader('Accept-Ranges', 'bytes');
  const ranges = hasRanges ? requestedRanges(request, size, validators) : null;
  if (ranges?.length === 0) {
    response.setHeader('Content-Range', `bytes */${size}`);
    return response.sendError(416);
  }

  const pieces = ranges === null ? [{ start: 0, end: size - 1 }] : frameRanges(ranges, size, type, response);
  const lengthOf = (piece: ByteRange | Buffer) => (Buffer.isBuffer(piece) ? piece.length : piece.end - piece.start + 1);
  if (sink.isExact) response.setContentLength(pieces.reduce((sum, piece) => sum + lengthOf(piece), 0));
  if (sink.isExact && request.getMethod() === 'HEAD') return;
  if (content === null) return streamFile(found.file, pieces, sink, response);
  for (const piece of pieces) sink.write(Buffer.isBuffer(piece) ? piece : content.subarray(piece.start, piece.end + 1));
}

/** A compressed copy has the weak tag, and a cache refreshes only the copy whose tag it is given. */
function sendNotModified(
  { etag }: Validators,
  type: string,
  request: HttpServletRequest,
  response: HttpServletResponse,
): void {
  // It is not sent, but says whether the file varies by encoding.
  response.setContentType(type);
  if (request.getHeader('If-None-Match')?.includes(`W/${etag}`)) response.setHeader('ETag', `W/${etag}`);
  response.setStatus(304);
}

function setCacheHeaders(app: Application, path: string, validators: Validators, response: HttpServletResponse): void {
  response.setHeader('ETag', validators.etag);
  if (validators.modified >= 0) response.setDateHeader('Last-Modified', validators.modified);
  if (response.containsHeader('Cache-Control')) return;
  // In development, an edit must show at once.
  const { cacheControl = 'no-cache' } = (!app.deployment.development && app.config.staticFiles) || {};
  response.setHeader('Cache-Control', typeof cacheControl === 'function' ? cacheControl(path) : cacheControl);
}

/** A charset in the header would overrule the one that a legacy file declares inside. */
function typeOf(app: Application, path: string, file: FileVersion): string {
  const type = app.servletContext.getMimeType(path) ?? 'application/octet-stream';
  return /^text\/[^;]*$/.test(type) && file.isUtf8 ? `${type};charset=UTF-8` : type;
}

function frameRanges(ranges: ByteRange[], size: number, type: string, response: HttpServletResponse) {
  const describe = ({ start, end }: ByteRange) => `bytes ${start}-${end}/${size}`;
  response.setStatus(206);
  if (ranges.length === 1) {
    response.setHeader('Content-Range', describe(ranges[0]!));
    return ranges;
  }
  const boundary = randomUUID();
  response.setContentType(null);
  response.setContentType(`multipart/byteranges; boundary=${boundary}`);
  const headOf = (range: ByteRange) =>
    `\r\n--${boundary}\r\nContent-Type: ${type}\r\nContent-Range: ${describe(range)}\r\n\r\n`;
  return [...ranges.flatMap((range) => [Buffer.from(headOf(range)), range]), Buffer.from(`\r\n--${boundary}--\r\n`)];
}
