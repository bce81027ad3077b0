import { runtimeError } from '../support/errors/index.ts';
import type { PageRun } from './page-run.ts';
import type { JspWriter } from './page-types.ts';
import { UNESCAPED } from './place.ts';
import { ReportedPlace } from './reported-place.ts';

/** The `out` of scriptlets. */
export class ScriptletWriter implements JspWriter {
  readonly #run: PageRun;

  constructor(run: PageRun) {
    this.#run = run;
  }

  print(value: unknown): void {
    const { writer } = this.#run;
    if (writer.place instanceof ReportedPlace) writer.place.write(this.#run, value);
    else if (writer.place === null || writer.place === UNESCAPED) writer.raw(value);
    else writer.write(value, writer.place);
  }

  println(value: unknown = ''): void {
    if (value !== '') this.print(value);
    this.newLine();
  }

  write(text: string): void {
    this.#run.writer.raw(text);
  }

  newLine(): void {
    this.write('\n');
  }

  flush(): void | Promise<void> {
    return this.#run.flush();
  }

  clear(): void {
    if (this.#run.writer.capture === null && this.#run.hasSent()) throw runtimeError('TSP_ALREADY_FLUSHED');
    this.clearBuffer();
  }

  clearBuffer(): void {
    this.#run.discard();
  }

  close(): void {
    this.#run.response.getWriter().close();
  }

  getBufferSize(): number {
    return this.#run.writer.buffer.size;
  }

  getRemaining(): number {
    const { size, length } = this.#run.writer.buffer;
    return Math.max(0, size - length);
  }

  isAutoFlush(): boolean {
    return this.#run.writer.buffer.refuseOverflow === null;
  }
}
