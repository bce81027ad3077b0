// Runs one page for one request: sets up the writer, calls the page's `render`, and then finishes or handles its error.
//
// What must hold:
// - A page that never waits runs to its end without a promise.
// - An included page shares its includer's writer, so it restores `writer.place`, whether it succeeds or fails.
// - An included page of another content kind, such as JSON within HTML, escaped its values for the wrong place. Its
//   output is captured, and then escaped again or refused.
// - The `errorPage` is used only while nothing has been sent, and never for an error of an error page.
import { limitsOf } from '../container/hosts/context-access.ts';
import {
  ERROR_PREFIX,
  PAGE_EXCEPTION_ATTRIBUTE,
  FRAGMENT_ATTRIBUTE,
  NONCE_ATTRIBUTE,
} from '../servlet/attribute-names.ts';
import type { RequestDispatcher, ServletContext } from '../servlet/servlet-context.ts';
import { runtimeError } from '../support/errors/index.ts';
import { drained, headOf, isEnded, settleCharset } from '../container/exchange/response-access.ts';
import type { HttpServletRequest } from '../servlet/servlet-request.ts';
import type { HttpServletResponse } from '../servlet/servlet-response.ts';
import { Markup } from '../support/markup.ts';
import { andThen, ensuring, isThenable } from '../support/maybe-promise.ts';
import { mapStack } from '../support/page-stack.ts';
import type { Capture } from './capture.ts';
import { escapeBraces } from './escape/markup-guards.ts';
import { FragmentSelection } from './fragment-selection.ts';
import { Frame } from './frame.ts';
import { placeOfInclude } from './includer.ts';
import { pageOutputOf, RelayedResponse } from './page-output.ts';
import { PageWriter, type Syntax } from './page-writer.ts';
import type { Page } from './page.ts';
import { HTML_TEXT, startOf, UNESCAPED, type Place } from './place.ts';
import { explainUnknownName } from './unknown-name.ts';

/** Thrown to leave a page from inside a tag, after a forward or a redirect. */
export const END_OF_PAGE = Symbol('end of page');

/** One request's pass through one page: what happens before and after its `render`. */
export class PageRun {
  readonly page: Page;
  readonly request: HttpServletRequest;
  readonly response: HttpServletResponse;
  readonly servletContext: ServletContext;
  readonly writer: PageWriter;
  readonly usesSession: boolean;
  readonly maxDepth: number;
  /** Belongs to format/run-formats.ts. */
  formats: unknown = null;
  readonly #isIncluded: boolean;
  /** Set when a filter has replaced the response's writer. */
  readonly #relay: RelayedResponse | null = null;
  readonly #start: number;
  readonly #wasCommitted: boolean;
  /** Where the includer put this page. */
  readonly #outerPlace: Place | null;
  readonly #outerSyntax: Syntax;
  /** Captures this page's output when its values need more escaping at `place`, where it is included. */
  #otherKind: { capture: Capture; place: Place } | null = null;
  #selection: FragmentSelection | null = null;

  constructor(page: Page, request: HttpServletRequest, response: HttpServletResponse) {
    this.page = page;
    this.request = request;
    this.servletContext = page.getServletContext();
    this.usesSession = page.settings.session !== false;
    this.maxDepth = limitsOf(this.servletContext).maxDispatchDepth;
    this.#isIncluded = request.getDispatcherType() === 'INCLUDE';
    if (!this.#isIncluded) response.setContentType(page.settings.contentType);

    const buffer = pageOutputOf(response) ?? (this.#relay = new RelayedResponse(response)).buffer;
    this.response = this.#relay ?? response;
    this.writer = PageWriter.of(buffer, this.servletContext.getLogger(), headOf(response));
    this.#outerSyntax = this.writer.syntax;
    this.#start = buffer.length;
    this.#wasCommitted = this.#isIncluded && response.isCommitted();
    this.#outerPlace = this.writer.place;
  }

  start(): void | Promise<void> {
    let rendering;
    try {
      this.#prepare();
      rendering = this.page.render(new Frame(this, this.page.settings.path, null));
      // A scriptlet's `return` may give any value.
      if (!isThenable(rendering)) return this.#finish();
    } catch (error) {
      return this.#fail(error);
    }
    return rendering.then(() => this.#finish()).catch((error: unknown) => this.#fail(error));
  }

  include(path: string, place: Place | null, flush = false): void | Promise<void> {
    const { writer } = this;
    const dispatcher = this.#dispatcherTo(path);
    const before = writer.place;
    const work = () => {
      writer.place = place;
      return dispatcher.include(this.request, this.response);
    };
    return andThen(flush ? this.flush() : undefined, () => ensuring(work, () => (writer.place = before)));
  }

  forward(path: string): void | Promise<void> {
    const dispatcher = this.#dispatcherTo(path);
    this.writer.abandon();
    return dispatcher.forward(this.request, this.response);
  }

  writeNonce(): void {
    const nonce = this.request.getAttribute<string>(NONCE_ATTRIBUTE);
    if (nonce !== null) this.writer.buffer.write(` nonce="${nonce}"`);
  }

  flush(): void | Promise<void> {
    return this.response.flushBuffer();
  }

  /** Waits until the client has caught up with what overflowed. */
  drained(): void | Promise<void> {
    this.writer.buffer.overflowed = false;
    return drained(this.response);
  }

  hasSent(): boolean {
    return !this.#wasCommitted && this.response.isCommitted();
  }

  /** Drops what this page, or the body being captured, wrote and has not sent. */
  discard(): void {
    const { buffer, capture } = this.writer;
    const start = Math.min(buffer.length, Math.max(capture?.start ?? 0, this.hasSent() ? 0 : this.#start));
    capture?.retract(start);
    buffer.length = start;
  }

  #prepare(): void {
    const { writer, request } = this;
    const { kind, escape, isXhtml, buffer: size, autoFlush } = this.page.settings;
    const { buffer } = writer;
    if (!this.#isIncluded) {
      if (buffer.holds > 0) writer.abandon();
      if (size !== undefined) buffer.size = size;
      if (autoFlush === false) buffer.refuseOverflow = () => runtimeError('TSP_BUFFER_OVERFLOW', buffer.size);
    } else if (kind !== 'html' || this.#outerPlace !== HTML_TEXT) {
      const place = placeOfInclude(this.#relay?.getResponse() ?? this.response, this.#outerPlace);
      const fits = place === null || (place.includes.includes(kind) && !place.isClientTemplate);
      if (!fits) this.#otherKind = { capture: writer.startCapture(), place };
    }
    const isInXml = isXhtml || (this.#isIncluded && this.#outerSyntax !== 'html');
    writer.syntax = kind === 'xml' ? 'xml' : isInXml ? 'xhtml' : 'html';

    const fragment = request.getAttribute(FRAGMENT_ATTRIBUTE);
    if (typeof fragment === 'string') {
      request.removeAttribute(FRAGMENT_ATTRIBUTE);
      this.#selection = writer.selection = new FragmentSelection(fragment, buffer);
    }
    writer.place = escape === false ? UNESCAPED : startOf(kind);
  }

  #finish(): void {
    const { writer } = this;
    writer.place = this.#outerPlace;
    // The page may have ended inside a URL. One that its includer began is in a capture, or not yet complete.
    if (this.page.settings.endsOpen || !this.#isIncluded) writer.closeUrl();
    if (!this.#isIncluded || this.#relay !== null) writer.forgetUnfinished();
    if (this.#selection !== null && writer.selection === this.#selection) this.#sendSelection(this.#selection);
    if (writer.capture === this.#otherKind?.capture)
      this.#sendOtherKind(this.#otherKind.capture, this.#otherKind.place);
    else if (this.page.settings.endsOpen && this.#isIncluded && this.#relay === null)
      writer.mayBeUnfinished(this.#start);
    writer.syntax = this.#outerSyntax;
    writer.buffer.settle();
    if (!this.#isIncluded) writer.buffer.refuseOverflow = null;
    // A forward ends the response before the page that owns the relay gets to finish.
    const { response } = this;
    if (response instanceof RelayedResponse) {
      if (this.#relay !== null || !this.#isIncluded) response.relay();
    } else if (this.#outerPlace === null) settleCharset(response);
  }

  #sendSelection(selection: FragmentSelection): void {
    const { path, fragments } = this.page.settings;
    this.writer.selection = null;
    selection.finish();
    if (selection.wasFound || fragments?.includes(selection.name) || isEnded(this.response)) return;
    throw runtimeError('TSP_FRAGMENT_NOT_FOUND', selection.name, path);
  }

  /** Writes the captured output into the includer: as it is if it holds no values, and otherwise escaped again. */
  #sendOtherKind(capture: Capture, place: Place): void {
    const { path, kind, escape } = this.page.settings;
    const { writer } = this;
    const isTemplate = place.isClientTemplate && kind === 'html';
    const written = isTemplate ? capture.withValues(escapeBraces) : capture.written;
    const { hasValues } = capture;
    const isCode = startOf(kind).isCode;
    const html = place.allowsMarkup && !isCode ? capture.asHtml() : null;
    const output = writer.endCapture(false);
    writer.syntax = this.#outerSyntax;
    if (!hasValues || escape === false || isTemplate) writer.raw(written);
    else if (place.isCode) throw runtimeError('TSP_INCLUDE_MISPLACED', path, kind);
    // JSON stays JSON when it is the value of an attribute.
    else if (html === null) writer.write(isCode ? written : output, place);
    else writer.write(new Markup(written, html, Markup.is(output) ? Markup.plain(output) : output), place);
  }

  #fail(error: unknown): void | Promise<void> {
    if (error === END_OF_PAGE) return this.#finish();
    const { writer, request, response } = this;
    mapStack(error);
    explainUnknownName(error, (name) => request.getAttribute(name) !== null);
    writer.place = this.#outerPlace;
    if (!this.#isIncluded || this.#selection !== null) writer.abandon();
    else if (writer.capture === this.#otherKind?.capture) writer.endCapture();
    writer.syntax = this.#outerSyntax;

    const { errorPage, path } = this.page.settings;
    const isHandling = request.getAttribute(PAGE_EXCEPTION_ATTRIBUTE) !== null;
    if (errorPage === undefined || isHandling || response.isCommitted()) throw error;
    this.servletContext.getLogger().error({ err: error }, `${path} failed, and ${errorPage} answers in its place`);
    return andThen(this.#showErrorPage(errorPage, error), () => this.#relay?.relay());
  }

  #showErrorPage(errorPage: string, error: unknown): void | Promise<void> {
    const { request } = this;
    const attributes = Object.entries({
      [PAGE_EXCEPTION_ATTRIBUTE]: error,
      [`${ERROR_PREFIX}exception`]: error,
      [`${ERROR_PREFIX}status_code`]: 500,
      [`${ERROR_PREFIX}request_uri`]: request.getRequestURI(),
      [`${ERROR_PREFIX}servlet_name`]: this.page.getServletName(),
    });
    for (const [name, value] of attributes) request.setAttribute(name, value);
    this.response.setStatus(500);
    return ensuring(
      () => this.forward(errorPage),
      () => attributes.forEach(([name]) => request.removeAttribute(name)),
    );
  }

  #dispatcherTo(path: string): RequestDispatcher {
    const dispatcher = this.request.getRequestDispatcher(path);
    if (dispatcher === null) throw runtimeError('TSP_PAGE_NOT_FOUND', path);
    return dispatcher;
  }
}
