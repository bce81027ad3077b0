export type { View, ViewResolver } from './runtime/mvc/view/view-resolver.ts';
export { InternalResourceView } from './runtime/mvc/view/internal-resource-view.ts';
export { RedirectView } from './runtime/mvc/view/redirect-view.ts';
export { ContentNegotiatingViewResolver } from './views/content-negotiating-view-resolver.ts';
export { InternalResourceViewResolver } from './views/internal-resource-view-resolver.ts';
export { JsonView } from './views/json-view.ts';
export { createRenderer, type RendererOptions } from './app/create-renderer.ts';
export type { Renderer } from './views/renderer.ts';
export type { RenderOptions } from './views/rendering.ts';
