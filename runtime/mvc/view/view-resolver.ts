import type { HttpServletRequest } from '../../servlet/servlet-request.ts';
import type { HttpServletResponse } from '../../servlet/servlet-response.ts';
import type { MaybePromise } from '../../support/maybe-promise.ts';

/** Writes a model as a response. */
export interface View {
  /** What it writes, for content negotiation. Default `'text/html'`. */
  readonly contentType?: string;
  /** Writes the response for this model. */
  render(
    model: ReadonlyMap<string, unknown>,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): MaybePromise<void>;
}

/** Finds the view that a name stands for. */
export interface ViewResolver {
  /** `null` leaves the name to the next resolver. */
  resolveViewName(name: string, request: HttpServletRequest): MaybePromise<View | null>;
  /** Where it looks for `name`, for the log when no resolver finds it. */
  locationsOf?(name: string): string[];
}

export function isView(value: unknown): value is View {
  return typeof value === 'object' && value !== null && typeof (value as View).render === 'function';
}
