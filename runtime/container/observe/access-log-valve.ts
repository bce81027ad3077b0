import fs from 'node:fs/promises';
import path from 'node:path';
import { printLine } from '../../support/create-logger.ts';
import { messageOf, runtimeError } from '../../support/errors/index.ts';
import { exchangeOf } from '../exchange/exchange-key.ts';
import type { Exchange } from '../exchange/exchange.ts';
import type { HttpServletRequest } from '../../servlet/servlet-request.ts';
import type { HttpServletResponse } from '../../servlet/servlet-response.ts';
import type { Logger } from '../../support/logger.ts';
import { checkAccessLogOptions } from '../config/check-server-options.ts';
import { whenFinished } from './observers.ts';
import type { AccessLogOptions } from '../config/server-options.ts';
import type { Valve } from '../../servlet/servlet.ts';
import { withoutSessionId } from '../../http/uri.ts';

/** Logs each request in Apache's common or combined format. Times are UTC. */
export class AccessLogValve implements Valve {
  readonly #options: AccessLogOptions;
  readonly #file: string | undefined;
  #unwritten = '';
  #writing: Promise<void> | null = null;

  constructor(options: AccessLogOptions = {}) {
    checkAccessLogOptions(options);
    this.#options = options;
    this.#file = options.file === undefined ? undefined : path.resolve(options.file);
  }

  async init(): Promise<void> {
    if (this.#file === undefined) return;
    try {
      await fs.mkdir(path.dirname(this.#file), { recursive: true });
      await fs.appendFile(this.#file, '');
    } catch (error) {
      throw runtimeError('TSP_BAD_SETTING', 'accessLog.file', `cannot be written: ${messageOf(error)}`).causedBy(error);
    }
  }

  invoke(
    request: HttpServletRequest,
    _response: HttpServletResponse,
    next: () => void | Promise<void>,
  ): void | Promise<void> {
    const exchange = exchangeOf(request);
    const receivedAt = new Date();
    whenFinished(exchange, () => this.#write(this.#format(exchange, receivedAt), exchange.app.logger));
    return next();
  }

  async destroy(): Promise<void> {
    await this.#writing;
  }

  #format({ req, target, origin, head, wire, principal }: Exchange, receivedAt: Date): string {
    const [, day, month, year, time] = receivedAt.toUTCString().split(' ');
    const url = target.query === null ? target.uri : `${target.uri}?${target.query}`;
    const requestLine = quote(`${req.method} ${url} HTTP/${req.httpVersion}`);
    // The field has no quotes, so a space would shift the rest.
    const user = principal ? quote(principal.name).slice(1, -1).replaceAll(' ', '\\x20') : '-';
    const line = `${origin.remoteAddr || '-'} - ${user} [${day}/${month}/${year}:${time} +0000] ${requestLine} ${head.status} ${wire.bytesSent || '-'}`;
    const { referer, 'user-agent': agent } = req.headers;
    return this.#options.format === 'combined' ? `${line} ${quote(referer)} ${quote(agent)}` : line;
  }

  #write(line: string, logger: Logger): void {
    if (this.#options.write) return this.#options.write(line);
    if (this.#file === undefined) return printLine(line);
    this.#unwritten += `${line}\n`;
    this.#writing ??= this.#append(this.#file, logger);
  }

  /** The file is opened for each batch, so rotating it needs no signal. */
  async #append(file: string, logger: Logger): Promise<void> {
    while (this.#unwritten !== '') {
      const lines = this.#unwritten;
      this.#unwritten = '';
      await fs.appendFile(file, lines).catch((err: unknown) => logger.error({ err }, 'The access log lost lines'));
    }
    this.#writing = null;
  }
}

function quote(text = '-'): string {
  const bytesOf = (char: string) => Buffer.from(char, char > '\xff' ? 'utf8' : 'latin1').toString('hex');
  const escape = (char: string) =>
    char === '"' || char === '\\' ? `\\${char}` : bytesOf(char).replace(/../g, '\\x$&');
  return `"${withoutSessionId(text).replace(/[^ -~]|["\\]/gu, escape)}"`;
}
