import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import type { WebSocketServer } from 'ws';

type Update = 'styles' | 'page';

/** The open pages. A WebSocket each: event streams would use up a browser's six connections at six tabs. */
export class Browsers {
  #server: WebSocketServer | undefined;
  /** A page from before this server started is out of date too. */
  readonly #changedAt: Record<Update, number> = { page: performance.now(), styles: -Infinity };

  async accept(request: IncomingMessage, socket: Duplex, head: Buffer): Promise<void> {
    const loadedAt = performance.now() - Number(/[?&]age=([\d.]+)/.exec(request.url!)?.[1] ?? 0);
    const { WebSocketServer } = await import('ws');
    this.#server ??= new WebSocketServer({ noServer: true, maxPayload: 1024 });
    this.#server.handleUpgrade(request, socket, head, (browser) => {
      browser.on('error', () => {});
      const missed = (['page', 'styles'] as const).find((update) => this.#changedAt[update] > loadedAt);
      if (missed) browser.send(missed);
    });
  }

  /** `changedAt` is when the change was noticed. */
  update(update: Update, changedAt: number): void {
    this.#changedAt[update] = changedAt;
    for (const browser of this.#server?.clients ?? []) browser.send(update);
  }
}
