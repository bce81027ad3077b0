import type { HttpServletRequest } from '../../servlet/servlet-request.ts';

/** An error that no error page took. */
export interface UnhandledError {
  readonly request: HttpServletRequest;
  readonly status: number;
  readonly message: string | null;
  /** `null` after `sendError`. */
  readonly error: unknown;
  /** It is a 404 because no route, page or file is at the path, and not because a handler said so. */
  readonly isUnmatched: boolean;
}

/** What the development server adds. */
export interface DevelopmentHooks {
  /** HTML or text for the error; `null` keeps the default. */
  errorBody?(failure: UnhandledError): { contentType: string; body: string } | null;
}
