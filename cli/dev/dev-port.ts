import type { Socket } from 'node:net';
import { isDeepStrictEqual } from 'node:util';
import { createLogger } from '../../runtime/support/create-logger.ts';
import type { ConnectorOptions } from '../../runtime/http/connector-options.ts';
import { Connector, type ListeningAddress } from '../../runtime/http/connector.ts';
import type { RequestHandler } from './request-handler.ts';

/** The development server's port, with the limits and TLS settings that production would have. */
export class DevPort {
  readonly #handler: RequestHandler;
  #open: { options: ConnectorOptions; connector: Connector; address: ListeningAddress } | undefined;

  constructor(handler: RequestHandler) {
    this.#handler = handler;
  }

  /** Opens the port, or opens it anew if its settings have changed. Returns its URL. */
  async listen(given: ConnectorOptions): Promise<string> {
    const options = Object.fromEntries(
      Object.entries(given).filter(([, value]) => value !== undefined),
    ) as ConnectorOptions;
    const old = this.#open;
    if (old && isDeepStrictEqual(options, old.options)) return old.address.url;

    const port = (options.port === 0 ? old?.address.port : undefined) ?? options.port ?? 8080;
    const connector = new Connector(
      { ...options, port },
      {
        request: (request, response) => this.#handler.onRequest(request, response),
        upgrade: (request, socket, head) => this.#handler.onUpgrade(request, socket as Socket, head),
      },
      createLogger(),
    );
    // Another port may be busy, so the old one is given up only afterwards.
    const isSamePort = old !== undefined && old.address.port === port;
    if (isSamePort) void old.connector.close();
    this.#open = { options, connector, address: await connector.listen() };
    if (!isSamePort) void old?.connector.close();
    return this.#open.address.url;
  }

  close(): void {
    void this.#open?.connector.close();
  }
}
