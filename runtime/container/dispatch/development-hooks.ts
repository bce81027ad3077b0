import type { HttpServletRequest } from '../../servlet/servlet-request.ts';

/** What the development server adds. */
export interface DevelopmentHooks {
  /** HTML or text for an error that no error page took; `null` keeps the default. `error` is `null` after `sendError`. */
  errorBody?(failure: {
    request: HttpServletRequest;
    status: number;
    message: string | null;
    error: unknown;
  }): { contentType: string; body: string } | null;
}
