// A form sends only text. A shape says what a schema wants in its place, so that one schema serves a form and JSON.
// Standard Schema cannot tell, so there is a reader for zod, one for valibot, and one for Standard JSON Schema.
import type { PathStep } from '../field-path.ts';

export type Class = (abstract new (...parameters: never[]) => object) & { prototype: object };

/** One thing that a schema accepts. */
export type Option =
  /** `format` is text that cannot be blank, such as an e-mail address. `parsed` is text that becomes something else. */
  | { readonly kind: 'text' | 'format' | 'parsed' | 'unknown' | 'file' | 'absent' | 'null' }
  /** One that `coerces` makes a value of any text, so text that is wrong must not reach it. */
  | { readonly kind: 'bigint' | 'boolean' | 'date'; readonly coerces?: boolean | undefined }
  | { readonly kind: 'number'; readonly coerces?: boolean | undefined; readonly isWhole?: boolean }
  | { readonly kind: 'choice'; readonly values: readonly unknown[] }
  | { readonly kind: 'temporal'; readonly class: Class }
  | { readonly kind: 'list' | 'set' | 'tuple'; child(step: PathStep): Shape }
  | {
      readonly kind: 'object' | 'map';
      readonly keys: readonly string[];
      readonly key?: Shape;
      child(step: PathStep): Shape;
    };

/** All that a schema accepts. Nothing, for a field that it does not have. */
export type Shape = readonly Option[];

export const UNKNOWN: Shape = [{ kind: 'unknown' }];
export const ABSENT: Option = { kind: 'absent' };
export const NULL: Option = { kind: 'null' };

export function has(shape: Shape, ...kinds: Option['kind'][]): boolean {
  return shape.some(({ kind }) => kinds.includes(kind));
}

export function childOf(shape: Shape, step: PathStep): Shape {
  return shape.flatMap((option) => ('child' in option ? option.child(step) : option.kind === 'unknown' ? UNKNOWN : []));
}

export function keysOf(shape: Shape): string[] {
  return shape.flatMap((option) => ('keys' in option ? option.keys : []));
}

/** A form cannot tell a list of one from a single value; this can. */
export function wantsList(shape: Shape): boolean {
  return has(shape, 'list', 'set', 'tuple') && !has(shape, 'text', 'format', 'parsed', 'choice');
}

export function choiceOf(values: readonly unknown[]): Shape {
  return [
    { kind: 'choice', values: values.filter((value) => value != null) },
    ...(values.includes(null) ? [NULL] : []),
    ...(values.includes(undefined) ? [ABSENT] : []),
  ];
}

export function instanceOf(given: unknown): Shape {
  if (typeof given !== 'function') return UNKNOWN;
  if (given === Date) return [{ kind: 'date' }];
  if (given === Blob || given.prototype instanceof Blob) return [{ kind: 'file' }];
  const tag: unknown = given.prototype?.[Symbol.toStringTag];
  return typeof tag === 'string' && tag.startsWith('Temporal.')
    ? [{ kind: 'temporal', class: given as Class }]
    : UNKNOWN;
}

export function refusesBlank(pattern: unknown): boolean {
  return pattern instanceof RegExp && ''.search(pattern) < 0;
}

/** Makes a reader remember its results. Children are read on demand, so a schema may refer to itself. */
export function remembering<Schema extends object>(
  read: (schema: Schema) => Shape,
): (schema: Schema | undefined) => Shape {
  const shapes = new WeakMap<Schema, Shape>();
  return (schema) => {
    if (schema === undefined) return [];
    if (!shapes.has(schema)) shapes.set(schema, UNKNOWN).set(schema, read(schema));
    return shapes.get(schema)!;
  };
}
