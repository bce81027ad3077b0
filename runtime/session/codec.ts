import { createRequire } from 'node:module';
import type * as Devalue from 'devalue';
import { messageOf, runtimeError } from '../support/errors/index.ts';
import { Markup } from '../support/markup.ts';
import type { SessionClass } from '../servlet/http-session.ts';

/** Starts every stored value. The names of the reducers below are part of the format. */
const FORMAT = '1:';

type Reducers = Record<string, (value: unknown) => unknown>;
type Revivers = Record<string, (data: never) => unknown>;

/** Classes by any name that is the same before and after a reload, such as `src/user.ts#User`. */
export type FoundClasses = ReadonlyMap<string, abstract new (...parameters: never[]) => object>;

let loaded: typeof Devalue | undefined;
// Memory sessions are not encoded until the server stops.
const devalue = () => (loaded ??= createRequire(import.meta.url)('devalue') as typeof Devalue);

/** Before Node 22.12, an ES module can only be loaded ahead of its use. */
export async function prepareCodec(): Promise<void> {
  if (!process.features.require_module) loaded ??= await import('devalue');
}

/** Turns attribute values into text and back. */
export class Codec {
  // A reducer declines by returning something falsy, so data that may be falsy travels in an array.
  readonly #reducers: Reducers = {
    Text: (value) => Markup.is(value) && [Markup.plain(value)],
    Locale: (value) => value instanceof Intl.Locale && value.toString(),
    Buffer: (value) => Buffer.isBuffer(value) && [value.toString('base64')],
  };
  readonly #revivers: Revivers = {
    Text: ([text]: [string]) => text,
    Locale: (tag: string) => new Intl.Locale(tag),
    Buffer: ([base64]: [string]) => Buffer.from(base64, 'base64'),
    Plain: (fields: object) => fields,
  };

  readonly #classes: Record<string, SessionClass>;
  readonly #reloading: boolean;

  constructor(classes: Record<string, SessionClass>, found?: FoundClasses) {
    this.#classes = classes;
    this.#reloading = found !== undefined;
    for (const [name, entry] of Object.entries(classes)) {
      checkClass(name, entry);
      this.#register(`class ${name}`, entry);
    }
    for (const [name, type] of found ?? []) {
      if (hasOnlyPublicState(type)) this.#register(`found ${encodeURIComponent(name)}`, type);
    }
  }

  /** A codec for one reload in development, which also knows the classes that the application's modules export. */
  including(found: FoundClasses): Codec {
    return new Codec(this.#classes, found);
  }

  /** With `onFlattened`, an instance of a class that is not registered becomes a plain object instead of an error. */
  encode(name: string, value: unknown, onFlattened?: (className: string) => void): string {
    const Plain = (part: unknown) => {
      if (!isInstance(part)) return false;
      const className = part.constructor.name || '(anonymous)';
      if (!onFlattened) throw new Error(`it holds an instance of ${className}, which is not in session.classes`);
      onFlattened(className);
      // Falling through, a subclass of Map, Set or Array is stored as one of those.
      return !isCollection(part) && readableFields(part);
    };
    try {
      return FORMAT + devalue().stringify(value, { ...this.#reducers, Plain });
    } catch (error) {
      const path = error instanceof devalue().DevalueError && error.path ? ` (at ${name}${error.path})` : '';
      throw runtimeError('TSP_SESSION_VALUE', name, messageOf(error) + path).causedBy(error);
    }
  }

  decode(text: string): unknown {
    if (!text.startsWith(FORMAT))
      throw runtimeError('TSP_SESSION_FORMAT', 'The value', text.slice(0, 8).split(':')[0]!);
    if (this.#reloading) {
      // The edit may have renamed or removed the class.
      for (const [key] of text.matchAll(/(?<=\[")found [^"]+/g)) this.#revivers[key] ??= (fields: object) => fields;
    }
    return devalue().parse(text.slice(FORMAT.length), this.#revivers as Reducers);
  }

  #register(key: string, entry: SessionClass): void {
    if (typeof entry === 'function') {
      const prototype = entry.prototype as object;
      this.#reducers[key] = (value) => prototypeOf(value) === prototype && { ...(value as object) };
      // Reviving in place keeps cycles whole.
      this.#revivers[key] = (fields: object) => Object.setPrototypeOf(fields, prototype);
    } else {
      this.#reducers[key] = (value) => prototypeOf(value) === entry.type.prototype && [entry.encode(value as object)];
      this.#revivers[key] = ([data]: [unknown]) => entry.decode(data);
    }
  }
}

function checkClass(name: string, entry: SessionClass): void {
  const refuse = (problem: string) => runtimeError('TSP_SESSION_SETTING', `session.classes.${name}`, problem);
  if (!/^[\p{L}\p{N}_$./-]+$/u.test(name)) throw refuse('must be named with letters, digits and _ $ . / - only');
  if (typeof entry !== 'function') {
    const parts = entry as Partial<Record<'type' | 'encode' | 'decode', unknown>> | null;
    if ([parts?.type, parts?.encode, parts?.decode].every((part) => typeof part === 'function')) return;
    throw refuse('must be a class or { type, encode, decode }');
  }
  if (!entry.prototype) throw refuse('must be a class or { type, encode, decode }');
  if (!hasOnlyPublicState(entry)) {
    throw refuse('keeps state that is not in public fields, so it needs { type, encode, decode }');
  }
}

/** A private field, what esbuild makes of one, or a built-in class. */
const HIDDEN_STATE = /\bthis\.#|\b__private(?:Add|Get)\d*\(this\b|\{ \[native code\] \}$/;

function hasOnlyPublicState(type: unknown): boolean {
  if (type === Function.prototype || type === Object) return true;
  return !HIDDEN_STATE.test(Function.prototype.toString.call(type)) && hasOnlyPublicState(Object.getPrototypeOf(type));
}

function prototypeOf(value: unknown): unknown {
  return typeof value === 'object' && value !== null ? Object.getPrototypeOf(value) : null;
}

function isCollection(value: object): boolean {
  return Array.isArray(value) || value instanceof Map || value instanceof Set;
}

/** Whether `value` would lose its class. devalue itself stores or refuses the built-in kinds. */
function isInstance(value: unknown): value is object {
  const prototype = prototypeOf(value);
  if (prototype === null || prototypeOf(prototype) === null) return false;
  if (isCollection(value as object)) return prototypeOf(prototypeOf(prototype)) !== null;
  return value instanceof Error || Object.prototype.toString.call(value) === '[object Object]';
}

/** Public fields and what the getters give now: all that a page could read. */
function readableFields(instance: object): object {
  const fields: Record<string, unknown> = instance instanceof Error ? { message: instance.message } : {};
  for (const [key, value] of Object.entries(instance)) if (typeof value !== 'function') fields[key] = value;
  for (let owner = prototypeOf(instance); prototypeOf(owner) !== null; owner = prototypeOf(owner)) {
    for (const [key, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
      if (!('get' in descriptor) || Object.hasOwn(fields, key)) continue;
      try {
        const value: unknown = Reflect.get(instance, key);
        // A getter that makes a new instance each time, such as Money.negated, would never end.
        if (!isInstance(value) || value === Reflect.get(instance, key)) fields[key] = value;
      } catch {
        // A getter that throws has nothing to keep.
      }
    }
  }
  return fields;
}
