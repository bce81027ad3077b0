import { runtimeError } from '../../support/errors/index.ts';
import type { Exchange } from '../exchange/exchange.ts';
import { isWithin } from '../../http/uri.ts';
import { Application, type ServerSettings } from './application.ts';
import type { Slot } from './slot.ts';

/** Orders versions as people do: 9 before 10. */
const compareVersions = (a: string, b: string) => {
  const padded = (version: string) => version.replace(/\d+/g, (digits) => digits.padStart(20, '0'));
  return padded(a) < padded(b) ? -1 : 1;
};

/** A virtual host and its applications. */
export class Host {
  readonly settings: Omit<ServerSettings, 'version'>;
  /** Longest context path first; within one path, highest version first. */
  #slots: Slot[] = [];
  #fallbackApp: Application | undefined;

  constructor(settings: Omit<ServerSettings, 'version'>) {
    this.settings = settings;
  }

  get slots(): readonly Slot[] {
    return this.#slots;
  }

  /** Takes the requests that no application does, so that valves and logs see those too. */
  get fallbackApp(): Application {
    return (this.#fallbackApp ??= new Application(
      {
        config: {
          session: false,
          servlets: [
            { name: 'default', urlPatterns: ['/*'], servlet: { service: (_, response) => response.sendError(404) } },
          ],
        },
        dir: '',
        documentRoot: '',
        pages: { has: () => false, load: () => null },
        development: false,
        modules: { list: () => [], import: (specifier) => import(specifier) as Promise<object> },
      },
      { ...this.settings, version: '' },
    ));
  }

  checkFree(slot: Slot, contextPath: string): void {
    const existing = this.#slots.find((other) => other.contextPath === contextPath && other.version === slot.version);
    if (existing !== undefined && existing !== slot) throw runtimeError('TSP_ALREADY_DEPLOYED', existing.describe());
  }

  /** Also for a slot whose context path has changed. */
  add(slot: Slot): void {
    this.#slots = [...new Set([...this.#slots, slot])].sort(
      (a, b) => b.contextPath.length - a.contextPath.length || compareVersions(b.version, a.version),
    );
  }

  remove(slot: Slot): void {
    this.#slots = this.#slots.filter((other) => other !== slot);
  }

  /** By the longest context path; then the version that has the request's session, or else the highest. */
  find(path: string, exchange: Exchange): Slot | null {
    let latest: Slot | null = null;
    for (const slot of this.#slots) {
      if (latest === null) {
        if (isWithin(path, slot.contextPath)) latest = slot;
      } else if (slot.contextPath === latest.contextPath && slot.app.sessions.owns(exchange)) {
        return latest.app.sessions.owns(exchange) ? latest : slot;
      }
    }
    return latest;
  }
}
