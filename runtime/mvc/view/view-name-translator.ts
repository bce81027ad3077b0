import type { HttpServletRequest } from '../../servlet/servlet-request.ts';

/** Names the view when a handler does not. */
export interface ViewNameTranslator {
  /** `path` is the one that was mapped. `null` is answered with 404. */
  getViewName(request: HttpServletRequest, path: string): string | null;
}

/** `/owners/list.do` gives `owners/list`. */
export const pathViewNameTranslator: ViewNameTranslator = {
  getViewName(_request, path) {
    const name = path.replace(/^\/|\/$/g, '').replace(/\.[^./]*$/, '');
    // The client wrote the path: it must not be able to spell `redirect:`, `forward:` or a fragment.
    return /[:#]/.test(name) ? null : name;
  },
};
