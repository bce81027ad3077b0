import { StringDecoder } from 'node:string_decoder';
import { runtimeError } from '../../support/errors/index.ts';
import type { MaybePromise } from '../../support/maybe-promise.ts';
import { requireCharset, UTF_8, type Charset } from '../../http/charset.ts';
import { DEFAULT_BUFFER_SIZE, OutputBuffer, type PooledChunk } from '../../http/output-buffer.ts';
import type { ResponseHead } from '../../http/response-head.ts';
import type { Sender } from './sender.ts';
import type { PrintWriter, ServletOutputStream } from '../../servlet/servlet-response.ts';
import { NO_SLAB } from '../../http/slab-pool.ts';

/**
 * What a response has written and not yet sent, and how far it has come. Ending is not sending: after `end` the
 * application can add nothing, but until `finish` an error page can still take the place of what has not left.
 */
export class ResponseBody {
  readonly buffer = new OutputBuffer(this);
  /** A page, as in JSP, takes the writer only when its text leaves: until then the charset can still change. */
  usedAs: 'getWriter' | 'getOutputStream' | 'page' | null = null;
  writer: PrintWriter | null = null;
  stream: ServletOutputStream | null = null;
  /** After a redirect, an error, a forward or `close`: whatever is written is dropped. */
  isEnded = false;
  /** Set by `sendError` until the error has been answered. */
  sentError: { message: string | null; thrown: unknown } | null = null;
  readonly #head: ResponseHead;
  readonly #sender: Sender;
  /** The rest of an ended body. It waits for the end of the request, so that a later error can still replace it. */
  #rest: PooledChunk | null = null;
  #transcoder: { decoder: StringDecoder; charset: Charset; continued: boolean } | null = null;

  constructor(head: ResponseHead, sender: Sender) {
    this.#head = head;
    this.#sender = sender;
  }

  /** As the application sees it: nothing that it does can change the head any more. */
  get isCommitted(): boolean {
    if (this.isEnded || this.#sender.started) return true;
    const { length } = this.#head;
    return length > 0 && this.buffer.length >= length && this.#transcoder === null;
  }

  get holdsText(): boolean {
    return this.usedAs === 'getWriter' || this.usedAs === 'page';
  }

  get isTranscoded(): boolean {
    return this.#transcoder !== null;
  }

  useForPage(): void {
    if (this.usedAs === 'getOutputStream') throw runtimeError('TSP_WRITER_AND_STREAM', 'getWriter', this.usedAs);
    this.usedAs ??= 'page';
  }

  useWriter(): void {
    if (this.usedAs === 'getWriter') return;
    if (this.usedAs === 'getOutputStream') throw runtimeError('TSP_WRITER_AND_STREAM', 'getWriter', this.usedAs);
    const head = this.#head;
    const charset = head.charset === null || head.charset === 'UTF-8' ? UTF_8 : requireCharset(head.charset);
    if (charset !== UTF_8) this.#transcoder = { decoder: new StringDecoder(), charset, continued: false };
    head.charset ??= charset.name;
    head.charsetIsFixed = true;
    this.usedAs = 'getWriter';
  }

  useStream(): void {
    if (this.holdsText) throw runtimeError('TSP_WRITER_AND_STREAM', 'getOutputStream', 'getWriter');
    this.usedAs = 'getOutputStream';
  }

  /** A page's text went with the buffer, so the target of a forward may still choose the stream. */
  forgetPage(): void {
    if (this.usedAs === 'page') this.usedAs = null;
  }

  overflow(): void {
    if (this.isEnded) this.buffer.clear();
    else this.#sender.send(this.#take(), false);
  }

  flush(): MaybePromise<void> {
    if (!this.isEnded && this.buffer.holds === 0) this.#sender.send(this.#take(), false);
    return this.#sender.drained();
  }

  /** Keeps what has been written, and takes no more. */
  end(): void {
    if (this.isEnded) return;
    this.isEnded = true;
    this.#rest = this.#take();
  }

  /** Sends the response now, unless it has already ended. */
  close(): void {
    if (!this.isEnded) this.finish();
  }

  finish(): void {
    this.end();
    const rest = this.#rest;
    this.#rest = null;
    if (rest !== null) this.#sender.send(rest, true);
  }

  /** Empties the body and lets it be written afresh, by a writer or a stream. */
  reset(): void {
    this.buffer.clear();
    this.#rest?.release();
    this.#rest = this.#transcoder = this.usedAs = this.sentError = null;
    this.isEnded = false;
  }

  /** Also forgets the pages that were writing when an error stopped them. */
  restart(): void {
    this.reset();
    this.buffer.holds = 0;
    this.buffer.pageState = this.buffer.refuseOverflow = null;
    this.buffer.size = DEFAULT_BUFFER_SIZE;
  }

  /** Gives back the memory of whatever was not sent. */
  dispose(): void {
    this.isEnded = true;
    this.#rest?.release();
    this.#rest = null;
    if (this.buffer.bytes !== NO_SLAB.bytes) this.buffer.take().release();
  }

  #take(): PooledChunk {
    if (this.usedAs === 'page' && this.buffer.length > 0) this.useWriter();
    const chunk = this.buffer.take();
    const transcoder = this.#transcoder;
    if (transcoder === null || chunk.bytes.length === 0) return chunk;
    const bytes = transcoder.charset.encode(transcoder.decoder.write(chunk.bytes), transcoder.continued);
    transcoder.continued = true;
    return { bytes, release: chunk.release };
  }
}
