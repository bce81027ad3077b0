import type { HttpServletRequest } from '../../servlet/servlet-request.ts';
import { isThenable, type MaybePromise } from '../../support/maybe-promise.ts';
import type { View, ViewResolver } from './view-resolver.ts';
import { FORWARD_PREFIX, InternalResourceView } from './internal-resource-view.ts';
import { REDIRECT_PREFIX, RedirectView } from './redirect-view.ts';

/** The view for a `redirect:` or `forward:` name. These need no resolver. */
export function prefixedView(name: string): View | null {
  if (name.startsWith(REDIRECT_PREFIX)) return new RedirectView(name.slice(REDIRECT_PREFIX.length));
  return name.startsWith(FORWARD_PREFIX) ? new InternalResourceView(name.slice(FORWARD_PREFIX.length)) : null;
}

/** Asks the resolvers in turn. */
export function firstView(
  resolvers: readonly ViewResolver[],
  name: string,
  request: HttpServletRequest,
  start = 0,
): MaybePromise<View | null> {
  for (let i = start; i < resolvers.length; i++) {
    const view = resolvers[i]!.resolveViewName(name, request);
    if (isThenable(view))
      return Promise.resolve(view).then((found) => found ?? firstView(resolvers, name, request, i + 1));
    if (view) return view;
  }
  return null;
}
