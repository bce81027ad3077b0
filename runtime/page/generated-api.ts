// The page runtime's part of `$tsp`, the helpers that compiled pages call.
import type { PageContext as Context } from './page-types.ts';
import { APPLICATION_SCOPE, PAGE_SCOPE, REQUEST_SCOPE, SESSION_SCOPE } from './scopes.ts';

export { runSteps, stepwise, type Steps } from '../support/maybe-promise.ts';
export { asset, assetFunction } from './asset.ts';
export { warnIfDate } from './date-attribute.ts';
export { toBoolean, toInteger, toNumber, toText } from './el/coerce.ts';
export { asText, replaceWithLiteral, trimText } from './el/derived-markup.ts';
export * as fn from './el/functions.ts';
export { javaLang } from './el/java-lang.ts';
export { item, member, missingMember, setItem } from './el/members.ts';
export { callFunction, callMethod } from './el/methods.ts';
export * from './el/operators.ts';
export { unwrap } from './el/values.ts';
export { isOff } from './escape/boolean-attributes.ts';
export * from './format/output.ts';
export * as fmtSettings from './format/setting-tags.ts';
export * as fmt from './format/value-tags.ts';
export type { Frame } from './frame.ts';
export * as implicit from './implicit-maps.ts';
export { raw } from '../support/markup.ts';
export { END_OF_PAGE } from './page-run.ts';
export { Page, type PageSettings } from './page.ts';
export * from './place.ts';
export { ReportedPlace } from './reported-place.ts';
export { ScopeMap } from './scopes.ts';
export * from './tags/attribute-parts.ts';
export { AuthoredCode, passAttribute } from './tags/authored-code.ts';
export * from './tags/bean.ts';
export * from './tags/element.ts';
export * from './tags/fragment.ts';
export * from './tags/import.ts';
export * as javaBeans from './tags/java-beans.ts';
export * from './tags/library-tag.ts';
export * from './tags/loop.ts';
export * from './tags/url.ts';
export * from './tags/values.ts';
export { TemplateText } from './template-text.ts';

export type PageContext = Context;
export const PageContext = { PAGE_SCOPE, REQUEST_SCOPE, SESSION_SCOPE, APPLICATION_SCOPE } as const;

// A page may declare its own Map or Set.
export const { Map, Set } = globalThis;
