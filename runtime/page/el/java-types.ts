/** The function of coerce.ts that a value passes through. */
export type Coercion = 'toText' | 'toNumber' | 'toInteger' | 'toBoolean';

interface JavaType {
  /** The TypeScript type. */
  readonly type: string;
  /** Null where the value is passed as it is. */
  readonly coercion: Coercion | null;
  /** A primitive turns null into 0 or false; the other types keep it, except that `String` makes it ''. */
  readonly primitive: boolean;
}

const ANY: JavaType = { type: 'any', coercion: null, primitive: false };

const ROWS: [names: string, type: string, coercion: Coercion | null][] = [
  ['String CharSequence Character char', 'string', 'toText'],
  ['Boolean boolean', 'boolean', 'toBoolean'],
  ['Integer Long Short Byte BigInteger int long short byte', 'number', 'toInteger'],
  ['Double Float Number BigDecimal double float', 'number', 'toNumber'],
  ['List ArrayList LinkedList Vector', 'readonly any[]', null],
  ['Set HashSet LinkedHashSet TreeSet SortedSet', 'ReadonlySet<any> | readonly any[]', null],
  ['Collection Iterable', 'Iterable<any>', null],
  ['Map HashMap LinkedHashMap TreeMap SortedMap Properties', 'ReadonlyMap<any, any> | Record<string, any>', null],
  ['Date Timestamp Instant', 'Date', null],
  ['Locale', 'Intl.Locale', null],
  ['Throwable Exception', 'Error', null],
  ['Object', 'any', null],
];

const JAVA_TYPES = new Map<string, JavaType>(
  ROWS.flatMap(([names, type, coercion]) =>
    names.split(' ').map((name) => [name, { type, coercion, primitive: /^[a-z]/.test(name) }] as const),
  ),
);

/** What the `type` of a tag's attribute means if it is a Java name, or null if it is a TypeScript type. */
export function javaType(written: string): JavaType | null {
  const [, prefix = '', name = '', parameters, brackets = ''] =
    /^((?:[a-z_]\w*\.)*)([\w$.]+)\s*(<.*>)?((?:\[\])*)$/.exec(written.trim()) ?? [];
  const known = prefix === '' || /^java\.(lang|util|math|sql|time)\.$/.test(prefix) ? JAVA_TYPES.get(name) : undefined;
  if (prefix === '') {
    // Map<string, Pet> and Set<string> are TypeScript's own.
    if (!known || (parameters && /^(Map|Set|Iterable)$/.test(name))) return null;
  }
  if (brackets === '') return known ?? ANY;
  return { ...ANY, type: known?.coercion ? known.type + brackets : 'readonly any[]' };
}
