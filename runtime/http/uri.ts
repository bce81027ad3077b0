import { runtimeError } from '../support/errors/index.ts';

/** The target of a request line. */
export interface RequestTarget {
  /** The path as it was sent. */
  readonly uri: string;
  /** Decoded and normalized, without path parameters. */
  readonly path: string;
  readonly query: string | null;
  /** The `;jsessionid=` path parameter. */
  readonly sessionId: string | null;
  /** The host of a target that is a whole URL. */
  readonly authority: string | null;
}

/** Anything that makes a path differ from its decoded and normalized form, or invalid. */
const NOT_PLAIN = /[^!-~]|[%;\\]|\/[/.]/;
const WHOLE_URL = /^https?:\/\/([^/]+)/i;

/** Throws a 400 for a path that two programs could read differently. */
export function parseTarget(target: string): RequestTarget {
  if (target.includes('#')) throw runtimeError('TSP_BAD_URI', 'is followed by a fragment');
  const mark = target.indexOf('?');
  const query = mark < 0 ? null : target.slice(mark + 1);
  let uri = mark < 0 ? target : target.slice(0, mark);
  let authority: string | null = null;
  if (uri[0] !== '/') {
    const url = WHOLE_URL.exec(uri);
    if (url === null) throw runtimeError('TSP_BAD_URI', 'does not start with /');
    authority = url[1]!;
    uri = uri.slice(url[0].length) || '/';
  }
  if (!NOT_PLAIN.test(uri)) return { uri, path: uri, query, sessionId: null, authority };

  if (/[^!-~]/.test(uri)) throw runtimeError('TSP_BAD_URI', 'has a character that must be percent-encoded');
  const path = normalizePath(uri.split('/').map(decodeSegment).join('/'));
  if (path === null) throw runtimeError('TSP_BAD_URI', 'leads above the root');
  return { uri, path, query, sessionId: /;jsessionid=([^;/]*)/.exec(uri)?.[1] ?? null, authority };
}

function decodeSegment(segment: string): string {
  let name = segment.split(';', 1)[0]!;
  try {
    name = decodeURIComponent(name);
  } catch {
    throw runtimeError('TSP_BAD_URI', 'has a percent-escape that is not UTF-8');
  }
  if (/[/\\\0]/.test(name)) throw runtimeError('TSP_BAD_URI', 'has a backslash, a NUL or an encoded slash');
  if ((name === '.' || name === '..') && name !== segment) {
    throw runtimeError('TSP_BAD_URI', 'has a dot segment that is encoded or has a parameter');
  }
  return name;
}

/** The path of a forward or an include, decoded and normalized; `null` if it is not one. */
export function decodeDispatchPath(uri: string): string | null {
  try {
    // A view's name is not a URL, so a % that starts no escape stands for itself.
    const segments = uri.replace(/%(?![\da-f]{2})/gi, '%25').split('/');
    return normalizePath(segments.map(decodeSegment).join('/'));
  } catch {
    return null;
  }
}

/** Resolves dot segments and doubled slashes; `null` if the path leads above its root. */
export function normalizePath(path: string): string | null {
  const kept: string[] = [];
  for (const segment of path.split('/')) {
    if (segment === '..') {
      if (kept.pop() === undefined) return null;
    } else if (segment !== '' && segment !== '.') {
      kept.push(segment);
    }
  }
  return `/${kept.join('/')}${kept.length > 0 && path.endsWith('/') ? '/' : ''}`;
}

/**
 * Throws if a path that may hold a visitor's text has more `..` segments than the `written` ones of its author.
 * Those at its start do not count unless `countsLeading`: no folder has been named there yet.
 */
export function refuseClimbing(url: string, written = 0, countsLeading = false): void {
  if (!url.includes('..')) return;
  const path = url.split(/[?#]/, 1)[0]!;
  const segments = (countsLeading ? path : path.replace(/^(\.\.?\/)+/, '')).split(/[/\\]/);
  if (segments.filter((segment) => /^\.\.[. ]*$/.test(segment)).length > written)
    throw runtimeError('TSP_PATH_CLIMBS', path);
}

/** For logs. The id may also be in a URL that is itself a parameter. */
export function withoutSessionId(uri: string): string {
  return uri.replace(/(;|%3b)jsessionid(=|%3d)[^;/?&#%\s]*/gi, '');
}

/** Whether `path` is `folder` or lies in it. `folder` has no trailing slash. */
export function isWithin(path: string, folder: string): boolean {
  return path.startsWith(folder) && (path.length === folder.length || path[folder.length] === '/');
}

export function percentEncode(text: string): string {
  return Buffer.from(text).toString('hex').toUpperCase().replace(/../g, '%$&');
}

/** The reverse of decoding a path. */
export function encodePath(path: string): string {
  return path.replace(/[^\w!$&()*+,./:=@~-]+/g, percentEncode);
}

/** Encodes what a URL cannot hold, and leaves its own escapes alone. */
export function encodeLocation(location: string): string {
  return location.replace(/[^!-~]+|["<>\\]/g, percentEncode);
}

export function extensionOf(path: string): string | null {
  const dot = path.lastIndexOf('.');
  return dot < 0 || path.includes('/', dot) ? null : path.slice(dot + 1);
}
