// The object that a form is laid over may be a record of an ORM, whose fields are getters, or a Map.
import { member } from '../../page/el/members.ts';
import { isPlainObject } from '../../page/el/values.ts';
import type { PathStep } from './field-path.ts';

export type Fields = Record<PathStep, unknown>;

export const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** A field as a page would read it; `undefined` if there is none. */
export function fieldOf(owner: unknown, step: PathStep): unknown {
  if (!isObject(owner)) return undefined;
  if (owner instanceof Map) return owner.has(step) ? owner.get(step) : owner.get(String(step));
  if (Object.hasOwn(owner, step)) return (owner as Fields)[step];
  if (isPlainObject(owner) || Array.isArray(owner)) return undefined;
  const value = member(owner, String(step));
  if (typeof value === 'function') return undefined;
  return value === null && !(step in owner && (owner as Fields)[step] === null) ? undefined : value;
}

/** A plain copy. Of an instance's getters it reads those in `keys`, or all if the schema names none. */
export function copyFields(base: unknown, keys: readonly string[]): Fields {
  if (!isObject(base)) return {};
  if (base instanceof Map) return Object.fromEntries(base) as Fields;
  const fields: Fields = { ...base };
  if (isPlainObject(base)) return fields;
  for (const key of keys.length > 0 ? keys : gettersOf(base)) {
    const value = fieldOf(base, key);
    if (value !== undefined) fields[key] = value;
  }
  return fields;
}

function gettersOf(instance: object): string[] {
  const prototype = Object.getPrototypeOf(instance) as object | null;
  if (prototype === null || prototype === Object.prototype) return [];
  const own = Object.entries(Object.getOwnPropertyDescriptors(prototype)).filter(([, property]) => 'get' in property);
  return [...own.map(([name]) => name), ...gettersOf(prototype)];
}

/** A schema's output, with those members of the base that are not among the schema's `keys`. */
export function withRestOf(base: unknown, keys: readonly string[], output: unknown): unknown {
  if (!isObject(base) || !isPlainObject(output) || keys.length === 0) return output;
  const rest = Object.entries(copyFields(base, keys)).filter(([key]) => !keys.includes(key));
  return withMembersOf(base, { ...Object.fromEntries(rest), ...output });
}

/** `fields`, with the methods and other getters of the instance that they were laid over. */
export function withMembersOf(base: unknown, fields: Fields): Fields {
  if (!isObject(base) || isPlainObject(base) || base instanceof Map || Array.isArray(base)) return fields;
  return new Proxy(fields, {
    get(own, name) {
      if (name in own || name === 'toJSON' || name === 'then') return Reflect.get(own, name) as unknown;
      const value: unknown = Reflect.get(base, name);
      // Private fields can be read only through the instance itself.
      return typeof value === 'function' ? (value.bind(base) as unknown) : value;
    },
  });
}
