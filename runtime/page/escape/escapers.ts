import { toText } from '../el/coerce.ts';
import * as css from './css.ts';
import { escapeHtml } from './html.ts';
import * as js from './js.ts';
import * as guards from './markup-guards.ts';
import * as names from './names.ts';
import { guardPrompt } from './prompt.ts';
import * as url from './url.ts';

export { BLOCKED_URL, isSafeUrl } from './url.ts';

type Escaper = (value: unknown, argument?: string) => string;
export type EscaperName = keyof typeof escapers;

function ofText(escape: (text: string, argument?: string) => string): Escaper {
  return (value, argument) => escape(typeof value === 'string' ? value : toText(value), argument);
}

/** What the compiler chooses from. Those that cannot make a value safe throw `TSP_VALUE_REFUSED`. */
export const escapers = {
  html: ofText(escapeHtml),
  attribute: ofText(escapeHtml),
  unquoted: ofText(guards.escapeUnquoted),
  firstLine: ofText(guards.keepFirstLine),
  textAfterAngle: ofText(guards.guardAfterAngle),
  afterAmpersand: ofText(guards.guardAfterAmpersand),
  beforeCommentEnd: ofText(guards.guardBeforeCommentEnd),
  clientTemplate: ofText(guards.escapeBraces),
  notScriptTag: ofText(guards.checkNotScriptTag),
  xmlComment: ofText(guards.escapeXmlComment),
  cdata: ofText(guards.escapeCdata),
  prompt: ofText(guardPrompt),

  tagName: ofText(names.checkTagName),
  afterTagName: ofText(names.checkAfterTagName),
  attributeNames: ofText(names.checkAttributeNames),
  xmlNames: ofText(names.checkXmlNames),
  words: ofText(names.checkWords),

  url: ofText(url.encodeUrl),
  component: ofText(url.encodeComponent),
  safeUrl: ofText((text, restOfScheme) => url.blockUnsafeUrl(text, false, restOfScheme)),
  safeImageUrl: ofText((text, restOfScheme) => url.blockUnsafeUrl(text, true, restOfScheme)),
  inertUrl: ofText(url.checkInertUrl),
  scriptUrl: ofText(url.encodeScriptUrl),
  srcset: ofText(url.encodeSrcset),
  srcsetUrl: ofText(url.encodeSrcsetUrl),
  animated: ofText(url.blockUnsafeAnimation),
  refresh: ofText(url.blockUnsafeRefresh),

  json: js.toScriptJson,
  jsValue: js.toScriptValue,
  jsString: ofText(js.escapeJsString),
  jsTemplate: ofText(js.escapeJsTemplate),
  jsRegex: ofText(js.escapeJsRegex),
  jsComment: ofText(js.escapeJsComment),
  jsName: ofText(js.checkJsName),
  jsAfterAngle: ofText(js.guardJsAfterAngle),
  jsInHtmlComment: ofText(js.guardJsInHtmlComment),
  discarded: ofText((script) => `void ${script}`),

  css: ofText(css.checkCss),
  cssDeclaration: ofText(css.checkCssDeclaration),
  cssFunction: ofText(css.checkCssFunction),
  cssString: ofText(css.escapeCssString),
  cssComment: ofText(css.escapeCssComment),
  cssUrl: ofText(css.escapeCssUrl),
  cssAfterAngle: ofText(css.guardCssAfterAngle),
} satisfies Record<string, Escaper>;
