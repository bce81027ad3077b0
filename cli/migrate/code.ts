// Writes values as TypeScript, so that text from the old project stays text.

/** Source that is written as it is. */
export class Code {
  readonly source: string;

  constructor(source: string) {
    this.source = source;
  }
}

export const literal = (text: string): string =>
  `'${JSON.stringify(text).slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'")}'`;
export const keyOf = (name: string): string =>
  name === '__proto__' ? `[${literal(name)}]` : /^[A-Za-z_]\w*$/.test(name) ? name : literal(name);
/** For a comment of either kind. */
export const inComment = (text: string): string => text.replace(/\s+/g, ' ').replaceAll('*/', '* /');

const isEmpty = (value: unknown): boolean =>
  value === undefined ||
  (typeof value === 'object' && value !== null && !(value instanceof Code) && Object.values(value).every(isEmpty));

/** Leaves out the settings that hold nothing. */
export function toCode(value: unknown, indent = ''): string {
  if (value instanceof Code) return value.source;
  if (typeof value === 'string') return literal(value);
  if (typeof value !== 'object' || value === null) return String(value);
  const inner = `${indent}  `;
  const isList = Array.isArray(value);
  const items = isList
    ? value.map((item) => toCode(item, inner))
    : Object.entries(value).flatMap(([key, item]) => (isEmpty(item) ? [] : `${keyOf(key)}: ${toCode(item, inner)}`));
  if (items.length === 0) return isList ? '[]' : '{}';
  const line = isList ? `[${items.join(', ')}]` : `{ ${items.join(', ')} }`;
  if (line.length + indent.length <= 100 && !line.includes('\n')) return line;
  return `${line[0]}\n${items.map((item) => `${inner}${item},\n`).join('')}${indent}${line.at(-1)}`;
}

/** A name for a file that no other has. */
export function freeName(wanted: string, isTaken: (name: string) => boolean): string {
  let name = wanted;
  for (let count = 2; isTaken(name); count++) name = `${wanted}${count}`;
  return name;
}
