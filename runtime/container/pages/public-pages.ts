import { exchangeOf } from '../exchange/exchange-key.ts';
import { pathWithinContext } from '../exchange/request-access.ts';
import type { HttpServletRequest } from '../../servlet/servlet-request.ts';
import type { HttpServletResponse } from '../../servlet/servlet-response.ts';
import type { MaybePromise } from '../../support/maybe-promise.ts';
import { PagesServlet } from './pages-servlet.ts';

/** Keeps clients from running the pages in private folders. */
export class PublicPages extends PagesServlet {
  /** A build's pages do not change, so each is checked once. */
  readonly #knownPublic = new Set<string>();

  override service(request: HttpServletRequest, response: HttpServletResponse): MaybePromise<void> {
    const { frame, app } = exchangeOf(request);
    const path = frame.isDirect ? pathWithinContext(request) : null;
    if (path !== null && !this.#knownPublic.has(path)) {
      if (!app.root.isPublicPage(path)) return response.sendError(404);
      if (!app.deployment.development && app.root.has(path)) this.#knownPublic.add(path);
    }
    return super.service(request, response);
  }
}
