import { IMAGE_START, JS, type Draft, type SrcsetContext, type UrlContext } from './context.ts';
import { scanJs } from './scan-js.ts';
import { indexOrEnd } from './search.ts';

interface ScannedUrl {
  end: UrlContext;
  /** The offset of the character that settled the scheme, or -1. */
  decidedAt: number;
  colon: boolean;
}

export function scanUrl(context: UrlContext, text: string): ScannedUrl {
  if (text === '') return { end: context, decidedAt: -1, colon: false };
  const c: Draft<UrlContext> = { ...context };
  const decidedAt = c.open ? text.search(/[/?#:&]/) : -1;
  const colon = text[decidedAt] === ':';
  if (c.open) c.scheme = schemeAfter(c.scheme, decidedAt < 0 ? text : text.slice(0, decidedAt));
  let rest = text;
  // htmx runs `js:` too.
  if (colon && (c.scheme === 'javascript' || c.scheme === 'js')) {
    Object.assign(c, { part: 'script', script: JS, empty: true, afterValue: false });
    rest = text.slice(decidedAt + 1);
  }
  if (decidedAt >= 0) Object.assign(c, { open: false, scheme: null });
  if (rest.trim() !== '') c.empty = false;

  if (c.script) {
    c.script = scanJs(c.script, decodePercents(rest.replace(/[\t\n\r]/g, '')));
    c.expectant = /%[\da-f]?$/i.test(rest.slice(-2));
  } else if (c.part !== 'mixed') {
    const startsQuery = /[?#]/.test(rest) || text[decidedAt] === '&' || (c.afterValue && rest.includes('&'));
    if (startsQuery) Object.assign(c, { part: 'query', afterValue: false });
    c.expectant = c.part === 'query' && '?#&='.includes(rest.slice(-1));
  }
  return { end: c, decidedAt, colon };
}

function schemeAfter(scheme: string | null, text: string): string | null {
  if (scheme === null) return null;
  // As a browser reads it: without leading space, and without tabs or line ends anywhere.
  const letters = (scheme + text).replace(/^[\0- ]+|[\t\n\r]/g, '').toLowerCase();
  return 'javascript'.startsWith(letters) || letters === 'js' ? letters : null;
}

function decodePercents(text: string): string {
  return text.replace(/%[0-7][\da-f]/gi, decodeURIComponent);
}

export function scanSrcset(context: SrcsetContext, text: string): SrcsetContext {
  let { url } = context;
  for (let at = 0; at < text.length;) {
    if (url === null) {
      at = indexOrEnd(/,/g, text, at) + 1;
      if (at <= text.length) url = IMAGE_START;
      continue;
    }
    const start = url.empty ? indexOrEnd(/[^\s,]/g, text, at) : at;
    at = indexOrEnd(/\s/g, text, start);
    url = scanUrl(url, text.slice(start, at)).end;
    if (at < text.length) url = text[at - 1] === ',' ? IMAGE_START : null;
  }
  return { language: 'srcset', url };
}
