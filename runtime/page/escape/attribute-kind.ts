/**
 * What a browser or a library makes of an attribute's value. A `prompt` is text unless it starts with `js:`. What is
 * `animated` becomes the value of another attribute, which may be a URL. For `unknown`, only plain words are safe.
 */
export type AttributeKind =
  'text' | 'url' | 'image' | 'srcset' | 'js' | 'css' | 'html' | 'refresh' | 'prompt' | 'animated' | 'unknown';

const URL_NAME = /^(?:(?:\w+:)?href|src|action|formaction|cite|background|longdesc|manifest|codebase|usemap|ping)$/;
const HTMX_URL = /^hx-(?:get|post|put|patch|delete|action|push-url|replace-url)$/;
/** Other spellings of an htmx attribute, which mean the same for its value. */
const HTMX_SPELLING = /^(?:data-)?(hx-.*?)(?:[:-]inherited)?(?:[:-]append)?$/;
/** Event handlers, then the attributes that Alpine, Vue and htmx evaluate. */
const SCRIPT_NAME = /^(?:on|[@:]|[xv]-|hx-(?:on|live|va[lr]s$|headers$|request$|config$))/;
const NOT_SCRIPT = /^(?:on(?:e|ce|ly|line)$|x-(?:ref|transition|teleport|placement|mask$|webkit-|moz-|ms-|apple-))/;

export function attributeKind(tag: string, attribute: string): AttributeKind {
  const element = tag.toLowerCase();
  const name = attribute.toLowerCase().replace(HTMX_SPELLING, '$1');
  if (URL_NAME.test(name)) return element === 'img' || element === 'image' ? 'image' : 'url';
  if (SCRIPT_NAME.test(name)) return NOT_SCRIPT.test(name) ? 'text' : 'js';
  switch (name) {
    case 'style':
      return 'css';
    case 'poster':
      return 'image';
    case 'srcset':
    case 'imagesrcset':
      return 'srcset';
    case 'srcdoc':
      return 'html';
    case 'data':
      return element === 'object' ? 'url' : 'text';
    case 'content':
      return element === 'meta' || element === 'meta refresh' ? 'refresh' : 'text';
    case 'from':
    case 'to':
    case 'by':
    case 'values':
      if (element === 'animate href') return name === 'values' ? 'unknown' : 'url';
      return element === 'animate' || element === 'set' ? 'animated' : 'text';
    // A trigger's [filter] is evaluated.
    case 'hx-trigger':
      return 'unknown';
    case 'hx-confirm':
      return 'prompt';
    default:
      if (name.startsWith('hx-status:')) return 'unknown';
      return HTMX_URL.test(name) ? 'url' : 'text';
  }
}
