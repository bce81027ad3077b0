import { BoundedCache } from '../runtime/support/bounded-cache.ts';
import { deploymentOf } from '../runtime/container/hosts/context-access.ts';
import type { ServletContext } from '../runtime/servlet/servlet-context.ts';
import { badDispatcherOption } from '../runtime/mvc/options.ts';
import { checkOptions } from '../runtime/support/options/check-options.ts';
import { shape, text } from '../runtime/support/options/rules.ts';
import type { HttpServletRequest } from '../runtime/servlet/servlet-request.ts';
import type { View, ViewResolver } from '../runtime/mvc/view/view-resolver.ts';
import { InternalResourceView } from '../runtime/mvc/view/internal-resource-view.ts';
import { prefixedView } from '../runtime/mvc/view/resolve-view.ts';

/** What goes around a view's name to make its page's path. */
export interface InternalResourceOptions {
  /** Such as `'/WEB-INF/pages/'`. Default `'/'`, the document root. */
  prefix?: string;
  /** Such as `'.tsp'`. Default none. */
  suffix?: string;
}

const rule = shape<InternalResourceOptions>({ prefix: text, suffix: text });

// Names can come from requests, and a page has any number of them by way of `#`.
const CACHED_VIEWS = 4096;

/**
 * Finds the page `prefix + name + suffix`. A name with no such page is left to the next resolver.
 *
 * @example
 * // The view 'books/list' is the page /WEB-INF/pages/books/list.tsp.
 * new InternalResourceViewResolver({ prefix: '/WEB-INF/pages/', suffix: '.tsp' });
 */
export class InternalResourceViewResolver implements ViewResolver {
  readonly #prefix: string;
  readonly #suffix: string;
  readonly #views = new WeakMap<ServletContext, BoundedCache<string, View>>();

  constructor(options: InternalResourceOptions = {}) {
    checkOptions(options, rule, (name, problem) =>
      badDispatcherOption(`${name} of InternalResourceViewResolver`, problem),
    );
    const { prefix = '/', suffix = '' } = options;
    this.#prefix = prefix.startsWith('/') ? prefix : `/${prefix}`;
    this.#suffix = suffix;
  }

  resolveViewName(name: string, request: HttpServletRequest): View | null {
    const context = request.getServletContext();
    return this.#views.get(context)?.get(name) ?? prefixedView(name) ?? this.#find(name, context);
  }

  locationsOf(name: string): string[] {
    const path = this.#pathOf(name);
    return [isPlain(path) ? path : `${path} (refused: it is not a plain path below ${this.#prefix})`];
  }

  #find(name: string, context: ServletContext): View | null {
    const path = this.#pathOf(name);
    if (!isPlain(path) || !context.hasResource(path)) return null;
    // Encoded, so that a `?`, `;` or `%` in a name stays part of the file's name.
    const url = path.split('/').map(encodeURIComponent).join('/');
    const view = new InternalResourceView(url + (/#.*/s.exec(name)?.[0] ?? ''));

    // In development a page may be gone by the next request.
    if (!deploymentOf(context).development) {
      const views = this.#views.get(context) ?? new BoundedCache<string, View>(CACHED_VIEWS);
      this.#views.set(context, views);
      views.keep(name, view);
    }
    return view;
  }

  #pathOf(name: string): string {
    const [page = ''] = name.split('#', 1);
    return this.#prefix + (this.#prefix.endsWith('/') ? page.replace(/^\//, '') : page) + this.#suffix;
  }
}

/** No dot segment, empty segment, backslash or control character: nothing that a file system reads in its own way. */
function isPlain(path: string): boolean {
  return !/\/[. ]*(\/|$)|[\\\p{Cc}\p{Surrogate}]/u.test(path);
}
