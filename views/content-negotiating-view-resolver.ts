import type { HttpServletRequest } from '../runtime/servlet/servlet-request.ts';
import { runSteps, type MaybePromise, type Steps } from '../runtime/support/maybe-promise.ts';
import { Accept, parseMediaType } from '../runtime/http/media-range.ts';
import { addVary } from '../runtime/mvc/results/vary.ts';
import type { View, ViewResolver } from '../runtime/mvc/view/view-resolver.ts';
import { requireOptionsOf } from '../runtime/support/options/options-of.ts';
import { implementing, listOf, shape } from '../runtime/support/options/rules.ts';

/** Where a `ContentNegotiatingViewResolver` gets its views. */
export interface ContentNegotiatingOptions {
  /** Each is asked for a view of the name. */
  viewResolvers: readonly ViewResolver[];
  /** Offered beside whatever the resolvers find, such as a `JsonView`. Default none. */
  defaultViews?: readonly View[];
}

const rule = shape<ContentNegotiatingOptions>(
  { viewResolvers: listOf(implementing('resolveViewName')), defaultViews: listOf(implementing('render')) },
  { required: ['viewResolvers'], unknownKeys: 'warn' },
);

/** Of the views that its resolvers have for a name, takes the one whose type the client prefers; of equals, the first. */
export class ContentNegotiatingViewResolver implements ViewResolver {
  readonly #resolvers: readonly ViewResolver[];
  readonly #defaultViews: readonly View[];

  constructor(options: ContentNegotiatingOptions) {
    requireOptionsOf('ContentNegotiatingViewResolver', options, rule);
    const { viewResolvers, defaultViews = [] } = options;
    this.#resolvers = viewResolvers;
    this.#defaultViews = defaultViews;
  }

  resolveViewName(name: string, request: HttpServletRequest): MaybePromise<View | null> {
    return runSteps(this.#resolve(name, request));
  }

  locationsOf(name: string): string[] {
    return this.#resolvers.flatMap((resolver) => resolver.locationsOf?.(name) ?? []);
  }

  *#resolve(name: string, request: HttpServletRequest): Steps<View | null> {
    const found: View[] = [];
    for (const resolver of this.#resolvers) {
      const view = (yield resolver.resolveViewName(name, request)) as View | null;
      if (view) found.push(view);
    }
    // A misspelt name must not send the whole model to a browser as JSON.
    if (found.length === 0 && this.#resolvers.length > 0) return null;

    const offers = [...found, ...this.#defaultViews].flatMap((view) => {
      const mediaType = parseMediaType(view.contentType ?? 'text/html');
      return mediaType ? { view, mediaType } : [];
    });
    const chosen = Accept.of(request).choose(offers)?.view;
    return {
      contentType: chosen?.contentType,
      render(model, renderedRequest, response) {
        addVary(response, 'Accept');
        return chosen ? chosen.render(model, renderedRequest, response) : response.sendError(406);
      },
    };
  }
}
