import { refuse } from './refuse.ts';

/** Stands in for a URL whose scheme could run code. It leads nowhere. */
export const BLOCKED_URL = 'about:invalid#blocked';

const NOT_IN_URL = /[^\w!#-;=?@[\]~-]+/g;
const LONE_SURROGATE = /\p{Surrogate}/gu;
const SAFE_SCHEME = /^(?:https?|mailto|tel):/i;
const RASTER_IMAGE = /^data:image\/(?:png|apng|gif|jpe?g|pjpeg|webp|avif|bmp|tiff|x-icon|vnd\.microsoft\.icon)[;,]/i;

export function encodeComponent(text: string): string {
  return encodeURIComponent(text.replace(LONE_SURROGATE, '\ufffd'));
}

/** Percent-encodes what no URL may hold, and leaves the URL's structure and its own escapes alone. */
export function encodeUrl(text: string): string {
  return text.replace(NOT_IN_URL, encodeComponent);
}

/**
 * Whether the start of a URL has a safe scheme, or none.
 * @param colon the template continues it with `:`
 * @param image it is only ever loaded as an image
 */
export function isSafeUrl(written: string, colon: boolean, image: boolean): boolean {
  if (!colon && !written.includes(':')) return true;
  // Browsers skip white space and control characters. Encoded, they are harmless, but still a sign of bad intent.
  const url = (colon ? `${written}:` : written).replace(/[\0- ]|%[01][\da-f]|%20/gi, '');
  return !/^[a-z][a-z\d+.-]*:/i.test(url) || SAFE_SCHEME.test(url) || (image && RASTER_IMAGE.test(url));
}

/** Checks one value alone. It may not start with `:`, which could end a scheme that the value before it began. */
export function blockUnsafeUrl(url: string, image: boolean, restOfScheme = ''): string {
  const whole = url + restOfScheme;
  return isSafeUrl(whole, false, image) && !whole.startsWith(':') ? url : BLOCKED_URL;
}

/** One value of an SVG animation, or a list of them. */
export function blockUnsafeAnimation(values: string): string {
  return values.replace(/[^;]+/g, (value) => blockUnsafeUrl(value, false));
}

/** A `javascript:` URL is percent-decoded before it is run. */
export function encodeScriptUrl(script: string, before = ''): string {
  const encoded = script.replaceAll('%', '%25');
  return before ? encoded.replace(/^[\da-f]/i, (digit) => `%${digit.charCodeAt(0).toString(16)}`) : encoded;
}

/** For a place that may also be script code: a URL that can neither call nor assign. */
export function checkInertUrl(url: string): string {
  const plain = url.replace(/%(?:20|[89a-f][\da-f])/gi, '');
  if (/^[\w./:@~+-]*(?:\?\w[\w.=&+-]*)?(?:#[\w-]*)?$/.test(plain)) return url;
  return refuse('an earlier branch may have begun a javascript: URL; make the branches exclusive with c:choose');
}

/** A comma at either end of a URL would separate candidates. */
export function encodeSrcsetUrl(url: string): string {
  return url.replace(/^,|,$/g, '%2C');
}

const CANDIDATE = /([^\s,](?:\S*[^\s,])?)((?:\s+[\d.]+[wxh](?=[\s,]|$))*)(\s*,[\s,]*|\s+|$)/g;

/** A whole list of image candidates. Space that does not set off a descriptor is taken as part of the URL. */
export function encodeSrcset(list: string): string {
  let encoded = '';
  let continues = false;
  for (const [, url = '', descriptors = '', separator = ''] of list.trim().matchAll(CANDIDATE)) {
    encoded += (continues ? encodeUrl(url) : blockUnsafeUrl(encodeUrl(url), true)) + descriptors;
    continues = descriptors === '' && !separator.includes(',');
    encoded += continues ? encodeUrl(separator) : separator;
  }
  return encoded;
}

/** All or part of `<meta http-equiv="refresh">`'s content: a delay, a URL, or both. */
export function blockUnsafeRefresh(content: string): string {
  const [delay = ''] = /^[\d.\s;,]*(?:url\s*=\s*)?['"]?/i.exec(content) ?? [];
  return delay + blockUnsafeUrl(content.slice(delay.length), false);
}
