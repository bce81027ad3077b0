import fs from 'node:fs';
import path from 'node:path';
import { runtimeError } from '../../support/errors/index.ts';
import { requireCharset, UTF_8 } from '../../http/charset.ts';
import { pathWithinContext } from '../../container/exchange/request-access.ts';
import { toText } from '../el/coerce.ts';
import { describe } from '../el/values.ts';
import type { Frame } from '../frame.ts';
import type { Place } from '../place.ts';
import { isAbsolute } from './url.ts';

export interface ImportOptions {
  context?: unknown;
  charEncoding?: unknown;
}

/** `c:import`, which reads the application's own resources only. */
export function importResource(frame: Frame, url: string, place: Place, options: ImportOptions): void | Promise<void> {
  const { request, servletContext, writer } = frame.run;
  const context = toText(options.context).replace(/\/$/, '');
  if (isAbsolute(url) || url.startsWith('//') || (options.context != null && context !== request.getContextPath())) {
    throw runtimeError('TSP_BAD_TAG_VALUE', 'c:import', 'a path in this application', describe(context + url));
  }
  // An include reads a static file as UTF-8.
  const charset = toText(options.charEncoding) === '' ? UTF_8 : requireCharset(toText(options.charEncoding));
  if (charset !== UTF_8) {
    const folder = path.posix.dirname(`${pathWithinContext(request)}.`);
    const target = path.posix.resolve(folder, url.replace(/\?.*/s, ''));
    const file = /\.(txt|html?|xml|csv|json|css|js|md|svg|inc)$/.test(target) && servletContext.getRealPath(target);
    if (file && servletContext.hasResource(target)) return writer.raw(charset.decode(fs.readFileSync(file)));
  }
  return frame.run.include(url, place);
}
