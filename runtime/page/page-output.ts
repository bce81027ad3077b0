import { OutputBuffer } from '../http/output-buffer.ts';
import { outputOf } from '../container/exchange/response-access.ts';
import { HttpServletResponseWrapper } from '../servlet/response-wrapper.ts';
import type { HttpServletResponse, PrintWriter, ServletOutputStream } from '../servlet/servlet-response.ts';
import { toText } from './el/coerce.ts';

/** The buffer that a page writes into; `null` if a filter has replaced the response's writer. */
export function pageOutputOf(response: HttpServletResponse): OutputBuffer | null {
  return response instanceof RelayedResponse ? response.buffer : outputOf(response);
}

/** Gives a page a buffer of its own, and passes what it writes on to a filter's writer as text. */
export class RelayedResponse extends HttpServletResponseWrapper {
  readonly buffer = new OutputBuffer({ overflow: () => this.relay() });

  relay(): void {
    const { bytes, release } = this.buffer.take();
    const text = bytes.toString();
    release();
    if (text !== '') super.getWriter().write(text);
  }

  override getWriter(): PrintWriter {
    const write = (value: unknown) => this.buffer.write(toText(value));
    return {
      write,
      print: write,
      println: (value) => write(`${toText(value)}\n`),
      flush: () => this.flushBuffer(),
      close: () => {
        this.relay();
        super.getWriter().close();
      },
    };
  }

  override getOutputStream(): ServletOutputStream {
    this.relay();
    return super.getOutputStream();
  }

  override flushBuffer(): void | Promise<void> {
    if (this.buffer.holds > 0) return;
    this.relay();
    return super.flushBuffer();
  }

  override resetBuffer(): void {
    super.resetBuffer();
    this.buffer.clear();
  }

  override reset(): void {
    super.reset();
    this.buffer.clear();
  }

  override sendError(status: number, message?: string): void {
    super.sendError(status, message);
    this.#dropIfEnded();
  }

  override sendRedirect(location: string, status?: number): void {
    super.sendRedirect(location, status);
    this.#dropIfEnded();
  }

  /** In an include those two calls are ignored. */
  #dropIfEnded(): void {
    if (this.isCommitted()) this.buffer.clear();
  }
}
