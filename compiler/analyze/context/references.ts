// Only references to ASCII can change how a script, style or URL is parsed, so the others stay as they are.
const NAMED = new Map(
  Object.entries({
    '\t': 'Tab',
    '\n': 'NewLine',
    '\u00a0': 'nbsp',
    '!': 'excl',
    '"': 'quot QUOT',
    '#': 'num',
    $: 'dollar',
    '%': 'percnt',
    '&': 'amp AMP',
    "'": 'apos',
    '(': 'lpar',
    ')': 'rpar',
    '*': 'ast midast',
    '+': 'plus',
    ',': 'comma',
    '.': 'period',
    '/': 'sol',
    ':': 'colon',
    ';': 'semi',
    '<': 'lt LT',
    '=': 'equals',
    '>': 'gt GT',
    '?': 'quest',
    '@': 'commat',
    '[': 'lsqb lbrack',
    '\\': 'bsol',
    ']': 'rsqb rbrack',
    '^': 'Hat',
    _: 'lowbar UnderBar',
    '`': 'grave DiacriticalGrave',
    '{': 'lcub lbrace',
    '|': 'vert verbar VerticalLine',
    '}': 'rcub rbrace',
  }).flatMap(([character, names]) => names.split(' ').map((name) => [name, character])),
);

const REFERENCE = /&(?:#(\d+|[xX][\da-fA-F]+);?|([a-zA-Z]+);|(amp|lt|gt|quot|AMP|LT|GT|QUOT)(?![a-zA-Z\d=]))/g;

/** An attribute's text as the language inside it will see it. */
export function decodeReferences(text: string): string {
  return text.includes('&') ? text.replace(REFERENCE, decode) : text;
}

/** The offset in `text` of an offset in its decoded form. */
export function offsetBeforeDecoding(text: string, decodedOffset: number): number {
  let offset = decodedOffset;
  if (!text.includes('&')) return offset;
  for (const match of text.matchAll(REFERENCE)) {
    if (match.index >= offset) break;
    const decoded = decode(match[0], match[1], match[2], match[3]);
    offset += match[0].length - decoded.length;
  }
  return offset;
}

function decode(reference: string, number?: string, name?: string, unterminated?: string): string {
  if (number === undefined) return NAMED.get(name ?? unterminated ?? '') ?? reference;
  const code = Number(`0${number}`);
  return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : '\ufffd';
}
