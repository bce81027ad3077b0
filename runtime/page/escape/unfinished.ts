const OPENING = /<!--|<(\/?[a-z][^\s/>]*)/gi;
const IN_TAG = />|=\s*(["'])/g;
const RAW_TEXT = /^(?:script|style|textarea|title)$/;

/**
 * Where the tag, comment or script starts that `html` breaks off in; its length if it ends in text.
 * An escaped value holds no `<`, `>` or quote that counts, so only the author's text decides.
 */
export function startOfUnfinished(html: string): number {
  const text = html.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
  for (let at = 0; ;) {
    OPENING.lastIndex = at;
    const opening = OPENING.exec(text);
    if (opening === null) return text.endsWith('<') ? text.length - 1 : text.length;
    const [, name] = opening;
    at = name === undefined ? after('-->', text, opening.index + 2) : afterTag(text, OPENING.lastIndex);
    if (at >= 0 && name !== undefined && RAW_TEXT.test(name) && text[at - 2] !== '/') at = after(`</${name}`, text, at);
    if (at < 0) return opening.index;
  }
}

function after(delimiter: string, text: string, from: number): number {
  const index = text.indexOf(delimiter, from);
  return index < 0 ? -1 : index + delimiter.length;
}

function afterTag(text: string, from: number): number {
  for (let at = from; at >= 0;) {
    IN_TAG.lastIndex = at;
    const match = IN_TAG.exec(text);
    if (match === null) break;
    if (match[1] === undefined) return IN_TAG.lastIndex;
    at = after(match[1], text, IN_TAG.lastIndex);
  }
  return -1;
}
