import { runtimeError } from '../../support/errors/index.ts';
import type { HttpServletRequest } from '../../servlet/servlet-request.ts';
import type { HttpServletResponse } from '../../servlet/servlet-response.ts';
import { andThen, type MaybePromise } from '../../support/maybe-promise.ts';
import { dispatchStateOf, NO_VARIABLES, type PathVariables } from '../dispatch-state.ts';
import type { ModelAndView } from '../results/model-and-view.ts';
import { flashMapFor } from '../strategies/flash-map-manager.ts';
import type { View } from './view-resolver.ts';
import { warnOfOptionsOf } from '../../support/options/options-of.ts';
import { boolean, looseShape, wholeNumber } from '../../support/options/rules.ts';

export const REDIRECT_PREFIX = 'redirect:';

/** The second argument of `RedirectView`. */
export interface RedirectOptions {
  /** Default the response's status if that is a redirect's, and otherwise 302. */
  status?: number;
  /** Whether a URL that starts with `/` starts at the context. Default `true`. */
  contextRelative?: boolean;
}

const rule = looseShape<RedirectOptions>({ status: wholeNumber(200, 399), contextRelative: boolean });

/** Redirects. The model and the path variables fill the URL's `{name}`s; the model's other simple values join the query. */
export class RedirectView implements View {
  readonly #url: string;
  readonly #options: RedirectOptions;

  constructor(url: string, options: RedirectOptions = {}) {
    warnOfOptionsOf('RedirectView', options, rule);
    this.#url = url;
    this.#options = options;
  }

  render(
    model: ReadonlyMap<string, unknown>,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): MaybePromise<void> {
    const state = dispatchStateOf(request);
    const current = response.getStatus();
    const { status = current > 300 && current < 400 ? current : 302, contextRelative = true } = this.#options;
    const url = expandUrl(this.#url, model, state?.pathVariables ?? NO_VARIABLES);
    const location = contextRelative && /^\/(?!\/)/.test(url) ? request.getContextPath() + url : url;

    const flash = state?.outputFlash?.size ? flashMapFor(location, state.outputFlash, request) : null;
    const saved = flash ? state?.strategies.flashMapManager.saveOutputFlashMap(flash, request, response) : undefined;
    return andThen(saved, () => response.sendRedirect(response.encodeRedirectURL(location), status));
  }
}

export function isRedirect(result: ModelAndView): boolean {
  return result.getViewName()?.startsWith(REDIRECT_PREFIX) ?? result.getView() instanceof RedirectView;
}

export function expandUrl(template: string, model: ReadonlyMap<string, unknown>, variables: PathVariables): string {
  const unused = new Map(model);
  const fill = (text: string, isPath: boolean) =>
    text.replace(/\{([\p{ID_Start}_$][\p{ID_Continue}$-]*)\}/gu, (_, name: string) => {
      const value = textOf(model.get(name)) ?? variables.get(name);
      if (value === undefined) throw runtimeError('TSP_REDIRECT_VARIABLE', name, template);
      unused.delete(name);
      // Marked for the check below.
      return isPath ? `\0${encode(value)}` : encode(value);
    });
  const [, path = '', query = '', fragment = ''] = /^([^?#]*)(\?[^#]*)?(#.*)?$/s.exec(template)!;
  const filledPath = checkedPath(fill(path, true), path);
  const [filledQuery, filledFragment] = [fill(query, false), fill(fragment, false)];

  const added = new URLSearchParams();
  for (const [name, value] of unused) {
    const items: unknown[] = Array.isArray(value) || value instanceof Set ? [...value] : [value];
    for (const text of items.map(textOf)) if (text !== undefined) added.append(name, text);
  }
  const separator = added.size === 0 || filledQuery === '?' ? '' : filledQuery === '' ? '?' : '&';
  return filledPath + filledQuery + separator + added.toString() + filledFragment;
}

/** No encoding keeps a browser from following `..`, or from reading the `//` that an empty value leaves as a host. */
function checkedPath(marked: string, template: string): string {
  const path = marked.replaceAll('\0', '');
  const leadingSlashes = (text: string) => /^\/*/.exec(text)![0].length;
  const climbs = marked.split('/').some((part) => part.includes('\0') && /^\.\.?$/.test(part.replaceAll('\0', '')));
  if (climbs || leadingSlashes(path) > leadingSlashes(template)) throw runtimeError('TSP_REDIRECT_UNSAFE');
  return path;
}

function textOf(value: unknown): string | undefined {
  if (value instanceof Date) return value.toISOString();
  if (value instanceof Intl.Locale) return value.toString();
  return ['string', 'number', 'boolean', 'bigint'].includes(typeof value) ? String(value) : undefined;
}

function encode(text: string): string {
  // encodeURIComponent throws on half of a surrogate pair.
  return encodeURIComponent(text.replace(/\p{Surrogate}/gu, '\ufffd'));
}
