import { exchangeOf } from '../container/exchange/exchange-key.ts';
import { withHash } from '../container/static/assets.ts';
import { versionOf } from '../container/static/file-cache.ts';
import { encodePath, normalizePath } from '../http/uri.ts';
import { runtimeError } from '../support/errors/index.ts';
import { describe } from './el/values.ts';
import type { Frame } from './frame.ts';
import { plainTextOf } from './tags/values.ts';

/** The URL of a file. Only a path that is written in the page is bundled: a computed one may come from a visitor. */
function assetUrl({ run: { request } }: Frame, given: string, isLiteral: boolean): string {
  const { app } = exchangeOf(request);
  const [, written = '', suffix = ''] = /^([^?#]*)(.*)$/s.exec(given)!;
  const path = normalizePath(`/${written}`) ?? '/';
  let hashed = isLiteral ? app.deployment.assets?.hashedPathOf(path) : undefined;
  const found = hashed === undefined ? app.root.findPublic(path, true) : null;
  if (found?.stats.isFile()) hashed = withHash(path, versionOf(found));
  if (hashed === undefined) {
    const error = runtimeError('TSP_ASSET_NOT_FOUND', describe(given));
    if (isLiteral) throw error;
    // A picture that is missing from the data should not take its page with it.
    app.logger.warn({ code: error.code }, error.message);
  }
  return request.getContextPath() + encodePath(hashed ?? path) + suffix;
}

/** EL's `asset`. A function that the application has put in a scope under that name comes first. */
export function asset(frame: Frame, args: unknown[], isLiteral = false): string {
  const own = frame.findAttribute('asset');
  return typeof own === 'function' ? (own(...args) as string) : assetUrl(frame, plainTextOf(args[0]), isLiteral);
}

/** The `asset` of scriptlets. `literals` are the paths that they spell out. */
export function assetFunction(frame: Frame, literals: readonly string[]): (path: string) => string {
  return (path) => assetUrl(frame, plainTextOf(path), literals.includes(path));
}
