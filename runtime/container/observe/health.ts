import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Logger } from '../../support/logger.ts';
import type { HealthOptions } from '../config/server-options.ts';

/** The liveness and readiness routes. They come before hosts and valves, so probes stay out of the logs. */
export class HealthRoutes {
  readonly #options: HealthOptions;
  readonly #isServing: () => boolean;
  readonly #logger: Logger;

  constructor(options: HealthOptions, isServing: () => boolean, logger: Logger) {
    this.#options = options;
    this.#isServing = isServing;
    this.#logger = logger;
  }

  /** Whether the request was a probe. */
  answer({ url = '', method }: IncomingMessage, res: ServerResponse): boolean {
    const { livePath = '/healthz', readyPath = '/readyz' } = this.#options;
    const path = url.includes('?') ? url.slice(0, url.indexOf('?')) : url;
    if ((path !== livePath && path !== readyPath) || (method !== 'GET' && method !== 'HEAD')) return false;
    if (path === livePath) send(res, true);
    else void this.#isReady().then((isReady) => send(res, isReady));
    return true;
  }

  async #isReady(): Promise<boolean> {
    try {
      return this.#isServing() && (this.#options.ready === undefined || (await this.#options.ready()));
    } catch (err) {
      this.#logger.warn({ err }, 'server.health.ready failed');
      return false;
    }
  }
}

function send(res: ServerResponse, isUp: boolean): void {
  res.statusCode = isUp ? 200 : 503;
  res.setHeader('Content-Type', 'application/json').setHeader('Cache-Control', 'no-store');
  res.end(JSON.stringify({ status: isUp ? 'UP' : 'DOWN' }));
}
