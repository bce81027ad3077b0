import type { View } from './view-resolver.ts';
import { ModelAndView } from '../results/model-and-view.ts';

/** Each view's name, `name#fragment` too, with the type of its model. Generated declarations fill it. */
export interface ViewModels {}

/** Model members that come from elsewhere, such as advice or a filter. They are optional in every `view()`. */
export interface SharedModel {}

type NameAmong<Known> = [Known] extends [never] ? string : Known | `redirect:${string}` | `forward:${string}`;

/** Any text until `ViewModels` has members. */
export type ViewName = NameAmong<keyof ViewModels>;

type Flatten<T> = { [K in keyof T]: T[K] } & {};

type Supplied<M> = Flatten<
  { [K in keyof M as K extends keyof SharedModel ? never : K]: M[K] } & {
    [K in keyof SharedModel]?: K extends keyof M ? M[K] : SharedModel[K];
  }
>;

/** What a page must be given. One that declares no model takes any. */
type ModelOfOne<Models, Name> = Name extends keyof Models
  ? string extends keyof Models[Name]
    ? object
    : Supplied<Models[Name]>
  : object;

/** For a name that is one of several, a model that fits them all. */
export type ModelOf<Models, Name> = (Name extends unknown ? (model: ModelOfOne<Models, Name>) => void : never) extends (
  model: infer M,
) => void
  ? M
  : never;

// A name that is not known is inferred as all of them; asking for no model then keeps the error on the name.
type Rest<Name, Model = ViewName extends Name ? object : ModelOf<ViewModels, Name>> = {} extends Model
  ? [model?: Model, options?: { status?: number }]
  : [model: Model, options?: { status?: number }];

/**
 * A view with its model, both checked against the page once types have been generated.
 *
 * @example
 * return view('books/list', { books });
 */
export function view<Name extends ViewName | View>(name: Name, ...rest: Rest<Name>): ModelAndView;
export function view(name: string | View, model?: unknown, options?: { status?: number }): ModelAndView {
  return new ModelAndView(name, model as object | undefined, options);
}
