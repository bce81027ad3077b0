// `pages.escape: 'report'`: values are written as JSP writes them, and the log says where escaping would change one.
import { OutputBuffer } from '../http/output-buffer.ts';
import { runtimeError } from '../support/errors/index.ts';
import { SILENT } from '../support/logger.ts';
import type { PageRun } from './page-run.ts';
import { PageWriter } from './page-writer.ts';
import { Place, UNESCAPED } from './place.ts';
import { warnOnce } from './warn-once.ts';

interface Escaping {
  readonly place: Place;
  /** Such as `in HTML text`. */
  readonly where: string;
  /** The value starts a URL, whose scheme would be checked. */
  readonly startsUrl?: boolean;
  /** Several calls of `out.print` may share this place. */
  readonly isShared?: boolean;
}

/** A place where nothing is escaped, and which knows how it would be. */
export class ReportedPlace extends Place {
  readonly #escaping: Escaping;
  #isReported = false;

  constructor(escaping: Escaping) {
    super({ escapers: [], includes: [...UNESCAPED.includes] });
    this.#escaping = escaping;
  }

  /** `asXml` marks the values of `c:out`, which JSP escapes too. */
  write(run: PageRun, value: unknown, asXml?: boolean): void {
    const asJsp = (writer: PageWriter) => (asXml ? writer.html(value, true) : writer.raw(value));
    asJsp(run.writer);
    if (this.#isReported || value == null) return;
    const { place, where, startsUrl, isShared } = this.#escaping;
    const escaped = outputOf((writer) => {
      if (startsUrl) writer.openValue();
      writer.write(value, place, asXml);
      writer.closeUrl();
    });
    if (escaped === outputOf(asJsp)) return;
    this.#isReported = !isShared;
    // The value stays out of the log: it may be a secret, or a visitor's text.
    warnOnce(run.servletContext, runtimeError('TSP_ESCAPING_DIFFERS', where));
  }
}

/** `null` if the value cannot be written, as an object with a cycle cannot be JSON. */
function outputOf(write: (writer: PageWriter) => void): string | null {
  const buffer = new OutputBuffer({ overflow: () => {} });
  buffer.holds++;
  try {
    write(new PageWriter(buffer, SILENT));
    return buffer.bytes.toString('utf8', 0, buffer.length);
  } catch {
    return null;
  } finally {
    buffer.take().release();
  }
}
