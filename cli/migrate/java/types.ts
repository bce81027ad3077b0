// Java's static types, as text: `int`, `String[]`, `Map<String,Integer>`. They decide what an operator or a method means.
import { Untranslated } from './syntax.ts';

const ALIASES: Record<string, string> = {
  ArrayList: 'List',
  LinkedList: 'List',
  Vector: 'List',
  HashMap: 'Map',
  LinkedHashMap: 'Map',
  TreeMap: 'Map',
  'Map.Entry': 'Entry',
  HashSet: 'Set',
  LinkedHashSet: 'Set',
  TreeSet: 'Set',
  StringBuffer: 'StringBuilder',
  ServletRequest: 'HttpServletRequest',
  ServletResponse: 'HttpServletResponse',
  JspContext: 'PageContext',
  Exception: 'Throwable',
  '?': 'Object',
};

export const UNBOXED: Record<string, string> = { Integer: 'int', Long: 'long', Double: 'double', Boolean: 'boolean' };

const KNOWN = new Set(
  `int long double boolean char void Integer Long Double Boolean Object String StringBuilder List Set Collection Map Entry
  Iterator Enumeration Throwable Cookie Principal HttpServletRequest HttpServletResponse HttpSession ServletContext
  ServletConfig PageContext JspWriter RequestDispatcher`.split(/\s+/),
);

export const simpleName = (name: string): string => name.replace(/^(java|javax|jakarta)\.([a-z]+\.)+/, '');

/** `imports` maps a simple name to the class that the page imports under it. */
export function typeNamed(written: string, imports: ReadonlyMap<string, string>): string {
  const bare = written.replace(/\?\s*(extends|super)\s+/g, '').replace(/\s+|<\s*>/g, '');
  return bare.replace(/[\p{ID_Continue}$.?]+/gu, (word) => {
    const name = simpleName(imports.get(word) ?? word);
    const type = Object.hasOwn(ALIASES, name) ? ALIASES[name]! : name;
    if (!KNOWN.has(type)) throw unknownClass(word, imports);
    return type;
  });
}

export const unknownClass = (name: string, imports: ReadonlyMap<string, string>): Untranslated =>
  new Untranslated(`Java that uses ${imports.get(name) ?? name}`);

export const baseOf = (type: string): string => (type.endsWith('[]') ? 'Array' : type.replace(/<.*/, ''));

/** The types between the angle brackets, or an array's element. */
export function parametersOf(type: string): string[] {
  if (type.endsWith('[]')) return [type.slice(0, -2)];
  const parameters = [''];
  let depth = 0;
  for (const character of /<(.*)>$/.exec(type)?.[1] ?? '') {
    depth += Number(character === '<') - Number(character === '>');
    if (character === ',' && depth === 0) parameters.push('');
    else parameters[parameters.length - 1] += character;
  }
  return parameters.filter(Boolean);
}

export const unboxed = (type: string): string => UNBOXED[type] ?? type;
export const isNumeric = (type: string): boolean => /^(int|long|double)$/.test(unboxed(type));
export const isPrimitive = (type: string): boolean => /^(int|long|double|boolean|char)$/.test(type);

export const defaultOf = (type: string): string =>
  ({ int: '0', long: '0', double: '0', boolean: 'false', char: "'\\0'" })[type] ?? 'null';
