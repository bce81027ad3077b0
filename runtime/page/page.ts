import { HttpServlet } from '../servlet/http-servlet.ts';
import type { HttpServletRequest } from '../servlet/servlet-request.ts';
import type { HttpServletResponse } from '../servlet/servlet-response.ts';
import type { ContentKind } from './escape/content-kind.ts';
import type { Frame } from './frame.ts';
import { PageRun } from './page-run.ts';

/** What a page's directives say about running it. */
export interface PageSettings {
  readonly path: string;
  readonly contentType: string;
  readonly kind: ContentKind;
  readonly escape?: false;
  /** An XML parser reads it, although it is escaped as HTML. */
  readonly isXhtml?: true;
  /** It may end inside a tag or script. */
  readonly endsOpen?: true;
  readonly session?: false;
  /** In bytes. */
  readonly buffer?: number;
  readonly autoFlush?: false;
  readonly errorPage?: string;
  readonly info?: string;
  /** The names of its `tsp:fragment`s. */
  readonly fragments?: readonly string[];
}

/** The base class of every compiled page. */
export abstract class Page extends HttpServlet {
  abstract readonly settings: PageSettings;

  abstract render(frame: Frame): void | Promise<void>;

  override service(request: HttpServletRequest, response: HttpServletResponse): void | Promise<void> {
    return new PageRun(this, request, response).start();
  }

  getServletInfo(): string {
    return this.settings.info ?? '';
  }
}
