import type { HttpServletRequest } from '../../servlet/servlet-request.ts';
import type { HttpServletResponse } from '../../servlet/servlet-response.ts';
import type { MaybePromise } from '../../support/maybe-promise.ts';
import { availableSession } from './preference.ts';
import { warnOfOptionsOf } from '../../support/options/options-of.ts';
import { looseShape, seconds } from '../../support/options/rules.ts';

/** Attributes that wait for the request that a redirect leads to. It is plain data. */
export interface FlashMap {
  readonly attributes: ReadonlyMap<string, unknown>;
  /** Decoded, with the context path. */
  readonly targetPath: string;
  /** Parameters that the next request must have. */
  readonly targetParams: readonly (readonly [name: string, value: string])[];
}

/** Keeps flash attributes between a redirect and the request that follows it. */
export interface FlashMapManager {
  /** Takes out the flash map that waits for this request. */
  retrieveAndUpdate(request: HttpServletRequest, response: HttpServletResponse): MaybePromise<FlashMap | null>;
  /** Called before a redirect is sent. */
  saveOutputFlashMap(flash: FlashMap, request: HttpServletRequest, response: HttpServletResponse): MaybePromise<void>;
}

interface WaitingFlashMap extends FlashMap {
  readonly expiresAt: number;
}

const ATTRIBUTE = 'tspages.flashMaps';
const MOST_WAITING = 32;
const rule = looseShape({ timeoutSeconds: seconds });

/** Keeps flash attributes in the session, by default for 180 seconds. */
export class SessionFlashMapManager implements FlashMapManager {
  readonly #timeout: number;

  constructor(options: { timeoutSeconds?: number } = {}) {
    warnOfOptionsOf('SessionFlashMapManager', options, rule);
    this.#timeout = (options.timeoutSeconds ?? 180) * 1000;
  }

  retrieveAndUpdate(request: HttpServletRequest): FlashMap | null {
    const session = availableSession(request);
    const stored = session?.getAttribute<WaitingFlashMap[]>(ATTRIBUTE);
    if (!session || !stored) return null;

    const waiting = stored.filter(isCurrent);
    const [match = null] = waiting
      .filter((flash) => isFor(flash, request))
      .sort((a, b) => b.targetParams.length - a.targetParams.length);
    const left = waiting.filter((flash) => flash !== match);
    if (left.length < stored.length) session.setAttribute(ATTRIBUTE, left.length > 0 ? left : null);
    return match;
  }

  saveOutputFlashMap(flash: FlashMap, request: HttpServletRequest): void {
    const session = request.getSession();
    const waiting = session.getAttribute<WaitingFlashMap[]>(ATTRIBUTE)?.filter(isCurrent) ?? [];
    waiting.push({ ...flash, expiresAt: Date.now() + this.#timeout });
    session.setAttribute(ATTRIBUTE, waiting.slice(-MOST_WAITING));
  }
}

function isCurrent(flash: WaitingFlashMap): boolean {
  return flash.expiresAt > Date.now();
}

function isFor({ targetPath, targetParams }: FlashMap, request: HttpServletRequest): boolean {
  const path = comparablePath(request.getRequestURI());
  if (path !== targetPath && path !== `${targetPath}/`) return false;
  const query = new URLSearchParams(request.getQueryString() ?? '');
  return targetParams.every(([name, value]) => query.getAll(name).includes(value));
}

function comparablePath(encoded: string): string {
  const path = encoded.replace(/;[^/]*/g, '');
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

/** Addresses `attributes` to the request that a browser will make for `location`. */
export function flashMapFor(
  location: string,
  attributes: ReadonlyMap<string, unknown>,
  request: HttpServletRequest,
): FlashMap {
  const target = new URL(location, `http://host${request.getRequestURI()}`);
  return { attributes, targetPath: comparablePath(target.pathname), targetParams: [...target.searchParams] };
}
