import { runtimeError } from '../../support/errors/index.ts';
import { Markup } from '../../support/markup.ts';
import { toText } from './coerce.ts';
import { derive, type Text } from './derived-markup.ts';
import { familyOf, strings } from './families.ts';
import { member, readProperty, setItem } from './members.ts';
import { describe, unwrap, type Callable, type Properties } from './values.ts';

export { entriesOf, MapEntry } from './values.ts';

/** The methods of `Object.prototype` that EL may call: they give no access to prototypes or to `Function`. */
const HARMLESS = new Set(['toString', 'toLocaleString', 'valueOf', 'hasOwnProperty']);

/** `base.name(...args)`: the application's own method, else Java's, else JavaScript's. Null if `base` is. */
export function callMethod(base: unknown, key: unknown, args: unknown[]): unknown {
  if (base == null || key == null) return null;
  const name = toText(key);
  if (typeof base === 'string' || Markup.is(base)) return callOnText(base, name, args);

  // A function's own toString would show its source.
  if (typeof base === 'function' && HARMLESS.has(name)) return callWithoutMethod(base, name, args);

  const { java, builtIn } = familyOf(base);
  const method = HARMLESS.has(name) ? (base as Properties)[name] : readProperty(base, name);
  const javaMethod = java.get(name);
  if (javaMethod && (typeof method !== 'function' || method === builtIn[name]))
    return javaMethod(base, ...args) ?? null;
  if (typeof method === 'function') return (method as Callable).apply(base, args.map(unwrap)) ?? null;
  return callWithoutMethod(base, name, args);
}

function callOnText(base: Text, name: string, args: unknown[]): unknown {
  const javaMethod = strings.java.get(name);
  if (javaMethod) return javaMethod(base, ...args);
  const text = base.toString();
  const method = HARMLESS.has(name) ? strings.builtIn[name] : readProperty(text, name);
  if (typeof method === 'function') {
    const result = (method as Callable).apply(text, args.map(unwrap));
    return typeof result === 'string' ? derive(base, result) : (result ?? null);
  }
  // A Java enum is usually a string here.
  if (name === 'name' && args.length === 0) return base;
  throw runtimeError('TSP_EL_UNKNOWN_METHOD', describe(name), describe(base));
}

/** Pages written for Java call `getName()`, or a record's `name()`, where a TypeScript object has a property. */
function callWithoutMethod(base: unknown, name: string, args: unknown[]): unknown {
  if (base instanceof Map && typeof base.get(name) === 'function') return callFunction(base.get(name), name, args);
  if (typeof base === 'object' && base !== null) {
    const has = (property: string) => (base instanceof Map && base.has(property)) || isData(base, property);
    const [, verb, suffix = ''] = /^(get|is|set)(\p{Lu}.*)$/u.exec(name) ?? [];
    const property = [suffix.charAt(0).toLowerCase() + suffix.slice(1), suffix].find(has);
    if (verb === 'set' && property && args.length === 1) {
      setItem(base, property, args[0]);
      return null;
    }
    if (verb !== 'set' && property && args.length === 0) return member(base, property);
    if (args.length === 0 && has(name)) return member(base, name);
  }
  throw runtimeError('TSP_EL_UNKNOWN_METHOD', describe(name), describe(base));
}

function isData(base: object, name: string): boolean {
  return name in base && !(name in Object.prototype);
}

/** Calls a lambda or a function that was found under `name`. */
export function callFunction(value: unknown, name: string, args: unknown[]): unknown {
  if (typeof value !== 'function') throw runtimeError('TSP_EL_NOT_A_FUNCTION', name, describe(value));
  return (value as Callable)(...args) ?? null;
}
