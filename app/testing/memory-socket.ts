import { Duplex } from 'node:stream';

/** One end of a connection that never leaves the process, with as much of `net.Socket` as `node:http` uses. */
export class MemorySocket extends Duplex {
  readonly remoteAddress = '127.0.0.1';
  readonly remotePort = 49152;
  readonly localAddress = '127.0.0.1';
  readonly localPort: number;
  #peer!: MemorySocket;
  #resumeWriter: (() => void) | null = null;

  private constructor(url: URL) {
    super();
    const isSecure = url.protocol === 'https:';
    if (isSecure) Object.assign(this, { encrypted: true });
    this.localPort = Number(url.port) || (isSecure ? 443 : 80);
  }

  static pair(url: URL): [client: MemorySocket, server: MemorySocket] {
    const [client, server] = [new MemorySocket(url), new MemorySocket(url)];
    client.#peer = server;
    server.#peer = client;
    return [client, server];
  }

  override _write(chunk: Buffer, _encoding: string, done: () => void): void {
    process.nextTick(() => {
      if (this.#peer.destroyed || chunk.length === 0 || this.#peer.push(chunk)) done();
      else this.#peer.#resumeWriter = done;
    });
  }

  override _read(): void {
    const resume = this.#resumeWriter;
    this.#resumeWriter = null;
    resume?.();
  }

  override _final(done: () => void): void {
    this.#peer.push(null);
    done();
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this._read();
    process.nextTick(() => this.#peer.push(null));
    done(error);
  }

  setTimeout(): this {
    return this;
  }

  setNoDelay(): this {
    return this;
  }

  setKeepAlive(): this {
    return this;
  }

  destroySoon(): void {
    this.end(() => this.destroy());
  }
}
