// All that compiled pages use, as `$tsp` and as `tspages/internal`: the page runtime, and the form: and spring: tags.
// It is no public contract: a page is compiled by the version that runs it.
export * from '../page/generated-api.ts';
export { bindErrors, bindStatus, enterNestedPath } from './tags/bind-status.ts';
export * as formBoxes from './tags/checked.ts';
export * as formFields from './tags/fields.ts';
export { startForm } from './tags/form.ts';
export * as spring from './tags/messages.ts';
export * as formSelect from './tags/select.ts';
export { FormTag } from './tags/start-tag.ts';
export { springUrl } from './tags/url.ts';
