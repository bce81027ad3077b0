import type { Markup } from '../../support/markup.ts';
import { andThen, attempt, type MaybePromise } from '../../support/maybe-promise.ts';
import type { Frame } from '../frame.ts';
import type { PageContext } from '../page-types.ts';
import { buildElement, type ElementAttributes } from './element.ts';
import { Fragment } from './fragment.ts';

/** The second argument of a tag in a tag library. */
export interface TagContext {
  /** The calling page's. */
  readonly pageContext: PageContext;
  /** Whether the tag was written with a body. */
  readonly hasBody: boolean;
  /** Runs the body, with `variables` as page attributes meanwhile, and gives its output. */
  body(this: void, variables?: Record<string, unknown>): MaybePromise<string | Markup>;
  /** Builds an element. Attributes are escaped by their kind, and content is escaped unless it is markup. */
  element(this: void, name: string, attributes?: ElementAttributes, ...content: unknown[]): Markup;
}

/** A tag in a tag library. What it returns is written like the value of `${…}`; an array is written item by item. */
export type Tag<Attributes extends object = Record<string, unknown>> = (
  attributes: Attributes,
  context: TagContext,
) => unknown;

export function tagContext(frame: Frame, context: string, wellFormed: boolean, fragment?: Fragment): TagContext {
  const { writer } = frame.run;
  function body(variables: Record<string, unknown> = {}): MaybePromise<string | Markup> {
    const saved = Object.keys(variables).map((name) => [name, frame.getAttribute(name)] as const);
    for (const [name, value] of Object.entries(variables)) frame.setAttribute(name, value);
    const end = () => {
      for (const [name, value] of saved) frame.setAttribute(name, value);
      return writer.endCapture(wellFormed);
    };
    writer.startCapture();
    const running = attempt(
      () => Fragment.invoke(fragment, context),
      (error) => {
        end();
        throw error;
      },
    );
    return andThen(running, end);
  }
  const element: TagContext['element'] = (name, attributes = {}, ...content) =>
    buildElement(writer, name, attributes, content);
  return { pageContext: frame, hasBody: fragment !== undefined, body, element };
}
