import { IMAGE_START, type CssContext, type Draft } from './context.ts';
import { scanUrl } from './scan-url.ts';
import { search } from './search.ts';

const TOKEN = /\s+|\/\*|\\[^]?|@?[\w-]+\(?|[^]/y;
const STOPS = {
  single: /\\(?:\r\n|[^]|$)|['\n\r\f]/g,
  double: /\\(?:\r\n|[^]|$)|["\n\r\f]/g,
  unquotedUrl: /\\(?:[^]|$)|[)'"]/g,
  comment: /\*\//g,
};

export function scanCss(context: CssContext, source: string): CssContext {
  const escaping = context.last === '\\';
  const text = escaping ? `\\${source}` : source;
  const c: Draft<CssContext> = { ...context, last: escaping ? '' : context.last };
  for (let at = 0; at < text.length;) {
    at = c.state === 'code' ? readToken(c, text, at) : readLiteral(c, STOPS[c.state], text, at);
  }
  return c;
}

function readToken(c: Draft<CssContext>, text: string, at: number): number {
  const [token] = search(TOKEN, text, at)!;
  if (token === '/*') c.state = 'comment';
  else if (token === '"' || token === "'") {
    Object.assign(c, { state: stateOfQuote(token), url: c.last === 'import' ? IMAGE_START : null, last: '' });
  } else if (/^url\($/i.test(token)) Object.assign(c, { state: 'unquotedUrl', url: IMAGE_START, last: '' });
  else if (/^@import$|^src\($|image-set\($/i.test(token)) c.last = 'import';
  else if (token === '\\') c.last = token;
  else if (token.trim() !== '') c.last = ';{}'.includes(token) ? 'start' : '';
  return at + token.length;
}

function readLiteral(c: Draft<CssContext>, stops: RegExp, text: string, at: number): number {
  const match = search(stops, text, at);
  c.url &&= scanUrl(c.url, text.slice(at, match?.index)).end;
  if (!match) return text.length;
  const [stop] = match;
  if (stop === '\\') c.last = stop;
  else if (c.state === 'unquotedUrl' && (stop === '"' || stop === "'")) c.state = stateOfQuote(stop);
  else if (!stop.startsWith('\\')) Object.assign(c, { state: 'code', url: null });
  return match.index + stop.length;
}

function stateOfQuote(quote: string): 'single' | 'double' {
  return quote === '"' ? 'double' : 'single';
}
