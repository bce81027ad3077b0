export type { View, ViewResolver } from './runtime/mvc/view/view-resolver.ts';
export { InternalResourceView } from './runtime/mvc/view/internal-resource-view.ts';
export { RedirectView, type RedirectOptions } from './runtime/mvc/view/redirect-view.ts';
export {
  ContentNegotiatingViewResolver,
  type ContentNegotiatingOptions,
} from './views/content-negotiating-view-resolver.ts';
export { InternalResourceViewResolver, type InternalResourceOptions } from './views/internal-resource-view-resolver.ts';
export { JsonView, type JsonViewOptions } from './views/json-view.ts';
export { createRenderer, type RendererOptions } from './app/create-renderer.ts';
export type { PageModels, TypedRenderer } from './views/page-models.ts';
export type { Renderer } from './views/renderer.ts';
export type { RenderOptions } from './views/rendering.ts';
