import { encodeComponent } from '../../page/escape/url.ts';
import type { Frame } from '../../page/frame.ts';
import { isAbsolute, type Parameters } from '../../page/tags/url.ts';
import { plainTextOf } from '../../page/tags/values.ts';

/** Percent-encodes all but the characters whose escapes match `kept`. */
function encoder(kept: RegExp): (value: unknown) => string {
  return (value) => encodeComponent(plainTextOf(value)).replace(kept, decodeURIComponent);
}

const encodeSegment = encoder(/%(?:24|26|2B|2C|3A|3B|3D|40)/g);
const encodePath = encoder(/%(?:24|26|2B|2C|2F|3A|3B|3D|40)/g);
const encodeQueryPart = encoder(/%(?:24|2C|2F|3A|3B|3F|40)/g);

/** `spring:url`: parameters fill `{name}` and `{/name}`, and the others go in the query. */
export function springUrl(frame: Frame, value: unknown, parameters: Parameters = [], context?: unknown): string {
  const template = plainTextOf(value);
  const used = new Set<string>();
  let url = template.replace(/\{(\/?)([^{}]+)\}/g, (variable, slash: string, name: string, index: number) => {
    const parameter = parameters.find(([other]) => plainTextOf(other) === name);
    if (!parameter) return variable;
    used.add(name);
    const isInQuery = /[?#]/.test(template.slice(0, index));
    return (isInQuery ? encodeQueryPart : slash ? encodeSegment : encodePath)(parameter[1]);
  });

  if (template.startsWith('/') && !template.startsWith('//')) {
    const base = context == null ? frame.run.request.getContextPath() : plainTextOf(context).replace(/^\/*/, '/');
    // A value that starts with a slash must not turn "/{path}" into another host.
    url = base.replace(/\/$/, '') + url.replace(/^\/+/, '/');
  }
  const query = parameters
    .filter(([name]) => plainTextOf(name) !== '' && !used.has(plainTextOf(name)))
    .map(([name, content]) => `${encodeQueryPart(name)}=${encodeQueryPart(content)}`)
    .join('&');
  if (query !== '') url = url.replace(/^[^#]*/, (start) => `${start}${start.includes('?') ? '&' : '?'}${query}`);
  return isAbsolute(url) ? url : frame.run.response.encodeURL(url);
}
