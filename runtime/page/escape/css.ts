import { refuse } from './refuse.ts';

/** Functions that load nothing and run nothing. */
const PURE_FUNCTION =
  /^(?:rgba?|hsla?|hwb|(?:ok)?l(?:ab|ch)|color(?:-mix)?|light-dark|calc|min|max|clamp|round|var|env|minmax|repeat|fit-content|(?:-\w+-)?(?:repeating-)?(?:linear|radial|conic)-gradient|(?:translate|rotate|scale|skew|matrix)(?:[xyz]|3d)?|perspective|cubic-bezier|steps|linear|blur|brightness|contrast|drop-shadow|grayscale|hue-rotate|invert|opacity|saturate|sepia|rect|inset|circle|ellipse|polygon|counters?|alpha)$/i;
const PLAIN = /^[\w#%., -]*$/;
const TOKEN = /([\w-]*)\(|[\w\u00a0-\uffff-]+|"[\p{L}\p{N} _.-]*"|'[\p{L}\p{N} _.-]*'|! ?important|\/\*|[^]/giu;
const WHY =
  'in CSS, a value may not end the declaration or load a URL; plain values such as 12px, #fa0 and rgb(1,2,3) pass';

function isPlainCss(text: string): boolean {
  if (PLAIN.test(text)) return true;
  let depth = 0;
  for (const [token, name] of text.matchAll(TOKEN)) {
    if (name !== undefined) {
      if (name === '' ? depth === 0 : !PURE_FUNCTION.test(name)) return false;
      depth++;
    } else if (token === ')') {
      if (--depth < 0) return false;
    } else if (token === '/*' || (token === '*' && depth === 0) || /^[\0-\b"$&';-@[-^`{-\x7f!]$/.test(token)) {
      return false;
    }
  }
  return depth === 0;
}

export function checkCss(text: string): string {
  return isPlainCss(text) ? text : refuse(WHY);
}

/** Where a declaration starts, the value may be a whole one: `display: none;`. */
export function checkCssDeclaration(text: string): string {
  return isPlainCss(text.trimEnd().replace(/;$/, '')) ? text : refuse(WHY);
}

export function checkCssDeclarations(text: string): string {
  return text.split(';').every(isPlainCss) ? text : refuse(WHY);
}

/** For a value that the template follows with `(`. */
export function checkCssFunction(text: string): string {
  return isPlainCss(`${text}()`) ? text : refuse(WHY);
}

function escapeCharacter(character: string): string {
  return `\\${character.charCodeAt(0).toString(16)} `;
}

export function escapeCssString(text: string): string {
  return text.replace(/[\0-\x1f"&'<>\\\x7f]/g, escapeCharacter);
}

export function escapeCssComment(text: string): string {
  return escapeCssString(text).replace(/\*|^\//g, escapeCharacter);
}

/** Takes an encoded URL. SVG decodes references within a style, so an `&` must plainly start a parameter. */
export function escapeCssUrl(url: string): string {
  return url
    .replace(/['()]/g, (character) => `%${character.charCodeAt(0).toString(16)}`)
    .replace(/&(?![a-z\d]+=)/gi, escapeCharacter);
}

export function guardCssAfterAngle(css: string): string {
  return css.replace(/^[a-z/!?]/i, escapeCharacter);
}
