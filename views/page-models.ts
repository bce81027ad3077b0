import type { Readable } from 'node:stream';
import type { ModelOf } from '../runtime/mvc/view/view-models.ts';
import type { RenderOptions } from './rendering.ts';

/** For each renderer's folder, and under `''` for the application, each page's model. Generated declarations fill it. */
export interface PageModels {}

/** A name that is computed, such as `string` or `` `mail/${string}` ``, may be any page. */
type PageName<Pages, Name extends string> =
  {} extends Record<Name, true> ? Name : Name extends keyof Pages | `${string}./${string}` ? Name : keyof Pages;

type Rest<Model> = {} extends Model
  ? [model?: Model, options?: RenderOptions]
  : [model: Model, options?: RenderOptions];

type Render<Pages, Result> = <Name extends string>(
  page: PageName<Pages, Name>,
  ...rest: Rest<ModelOf<Pages, NoInfer<Name>>>
) => Result;

/** A `Renderer` that knows its pages and their models. */
export interface TypedRenderer<Pages> {
  render: Render<Pages, Promise<string>>;
  bytes: Render<Pages, Promise<Buffer>>;
  stream: Render<Pages, Readable>;
}
