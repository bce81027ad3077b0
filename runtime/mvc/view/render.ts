import { deploymentOf } from '../../container/hosts/context-access.ts';
import { runtimeError } from '../../support/errors/index.ts';
import type { HttpServletRequest } from '../../servlet/servlet-request.ts';
import type { HttpServletResponse } from '../../servlet/servlet-response.ts';
import { isThenable, type MaybePromise } from '../../support/maybe-promise.ts';
import { dispatchStateOf, exposeLocale } from '../dispatch-state.ts';
import type { ModelAndView } from '../results/model-and-view.ts';
import type { Strategies } from '../strategies/strategies.ts';
import type { View, ViewResolver } from './view-resolver.ts';
import { firstView, prefixedView } from './resolve-view.ts';

/** Finds the view, if the result only names it, and lets it write the response. */
export function render(
  result: ModelAndView,
  strategies: Strategies,
  request: HttpServletRequest,
  response: HttpServletResponse,
): MaybePromise<void> {
  const name = result.getViewName() ?? '';
  const found = result.getView() ?? prefixedView(name) ?? firstView(strategies.viewResolvers, name, request);
  if (isThenable(found)) return found.then((view) => renderView(view, result, strategies, request, response));
  return renderView(found, result, strategies, request, response);
}

function renderView(
  view: View | null,
  result: ModelAndView,
  strategies: Strategies,
  request: HttpServletRequest,
  response: HttpServletResponse,
): MaybePromise<void> {
  if (view === null) return reportMissing(result.getViewName() ?? '', strategies.viewResolvers, request, response);
  const status = result.getStatus();
  if (status !== null) response.setStatus(status);
  if (strategies.choosesLocale) response.setLocale(exposeLocale(request, strategies.localeResolver));
  return view.render(result.getModel(), request, response);
}

function reportMissing(
  name: string,
  resolvers: readonly ViewResolver[],
  request: HttpServletRequest,
  response: HttpServletResponse,
): void {
  const locations = resolvers.flatMap((resolver) => resolver.locationsOf?.(name) ?? []);
  const tried = locations.length > 0 ? `Tried ${locations.join(', ')}.` : 'No resolver knows it.';
  const advice = `${resolvers.length > 0 ? tried : 'Set "viewResolvers".'}${likelyCause(name, request)}`;
  const error = runtimeError('TSP_VIEW_NOT_FOUND', name, advice);
  const context = request.getServletContext();
  context.getLogger().warn({ code: error.code, requestId: request.getRequestId() }, error.message);
  // A committed or included response cannot become a 404. Throwing keeps a page with a missing part from looking whole.
  if (response.isCommitted() || request.getDispatcherType() === 'INCLUDE') {
    throw runtimeError('TSP_INCLUDED_VIEW_NOT_FOUND', name);
  }
  response.sendError(404, deploymentOf(context).development ? error.message : undefined);
}

function likelyCause(name: string, request: HttpServletRequest): string {
  if (/^$|[\s<]/.test(name)) {
    return ' Text that a handler returns names a view; to send it, return new ResponseEntity(text) or raw(html).';
  }
  if (/\.(?:[jt]sp|ejs|html)(?:#|$)/.test(name)) return " A name leaves out the resolver's suffix.";
  const isFromPath = dispatchStateOf(request)?.path === `/${name}`;
  return isFromPath ? ' A handler that returns nothing gets the view named after its path.' : '';
}
