import { HttpServlet, type HttpServletRequest, type HttpServletResponse } from 'tspages';
import { applicationContextOf, checkNotModified } from 'tspages/mvc';
import { Covers } from './covers.ts';

/** A plain servlet: sends the image at `/covers/ID`. */
export class CoverServlet extends HttpServlet {
  override doGet(request: HttpServletRequest, response: HttpServletResponse) {
    const covers = applicationContextOf(this.getServletContext()).get(Covers);
    const id = request.getPathInfo()?.match(/^\/(\d+)$/)?.[1];
    const cover = id && covers.find(Number(id));
    if (!cover) return response.sendError(404);

    response.setHeader('Cache-Control', 'no-cache');
    if (checkNotModified(request, response, { etag: String(cover.savedAt) })) return;
    response.setContentType(cover.mediaType);
    response.setContentLength(cover.image.length);
    response.getOutputStream().write(cover.image);
  }
}
