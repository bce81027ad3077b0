// Reads annotations in Java, Kotlin and Groovy, from code that has no comments.

export interface Annotation {
  /** The class that it stands on. */
  readonly target: string | undefined;
  /** The code of each member. Those with no name are `value`. */
  readonly members: ReadonlyMap<string, string>;
}

const STRING = /"(?:[^"\\]|\\.)*"/g;

export function annotationsIn(code: string, name: string): Annotation[] {
  // Of the same length, so that brackets and commas in strings do not count.
  const masked = code.replace(/"""[^]*?"""|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/g, (text) =>
    '"'.repeat(text.length),
  );
  // Kotlin writes a nested annotation without its @.
  const starts = new RegExp(String.raw`(?:@(?:[\w.]+\.)?${name}\b|\b${name}(?=\())\s*`, 'g');
  return Array.from(masked.matchAll(starts), ({ 0: start, index }) => {
    const from = index + start.length;
    const members = new Map<string, string>();
    for (const argument of argumentsAt(code, masked, from)) {
      const [, key = 'value', value = ''] = /^\s*(?:(\w+)\s*=)?([^]*)/.exec(argument)!;
      members.set(key, `${members.get(key) ?? ''} ${value}`);
    }
    return { target: /(?<![.:])\bclass\s+(\w+)/.exec(masked.slice(from))?.[1], members };
  });
}

function argumentsAt(code: string, masked: string, open: number): string[] {
  if (masked[open] !== '(') return [];
  const found = [];
  for (let [at, from, depth] = [open + 1, open + 1, 0]; depth >= 0 && at < masked.length; at++) {
    depth += Number('({['.includes(masked[at]!)) - Number(')}]'.includes(masked[at]!));
    if (depth > 0 || (depth === 0 && masked[at] !== ',')) continue;
    found.push(code.slice(from, at));
    from = at + 1;
  }
  return found;
}

/** The strings of a member, or `undefined` if it takes more than its text to know them. */
export function stringsOf({ members }: Annotation, ...names: string[]): string[] | undefined {
  const code = names.map((name) => members.get(name) ?? '').join();
  if (/[^\s,{}[\]]/.test(code.replace(STRING, '')) || /\$[{\w]|\\u|"""/.test(code)) return undefined;
  return (code.match(STRING) ?? []).map((literal) => literal.slice(1, -1).replace(/\\(["'\\])/g, '$1'));
}
