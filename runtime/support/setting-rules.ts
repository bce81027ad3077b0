import { inspect } from 'node:util';
import { runtimeError } from './errors/index.ts';
import { isObject } from './option-rules.ts';
import { closest } from './suggest.ts';

/** Throws TSP_BAD_SETTING if `value` does not fit the setting at `path`. */
export type Rule = (value: unknown, path: string) => void;

export const refuse = (path: string, problem: string) => runtimeError('TSP_BAD_SETTING', path, problem);

function describe(value: unknown): string {
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'a list' : 'an object';
  return inspect(value, { maxStringLength: 60 });
}

export function expect(expected: string, test: (value: unknown) => boolean): Rule {
  return (value, path) => {
    if (!test(value)) throw refuse(path, `must be ${expected}, not ${describe(value)}`);
  };
}

export const boolean = expect('true or false', (value) => typeof value === 'boolean');
export const text = expect('text', (value) => typeof value === 'string');
export const callable = expect('a function', (value) => typeof value === 'function');
export const anyObject = expect('an object', isObject);
const anyList = expect('a list', Array.isArray);
// Timers overflow past 2^31 ms.
export const seconds = expect(
  'a number of seconds from 0 to 2,000,000',
  (v) => typeof v === 'number' && v >= 0 && v <= 2e6,
);

export const matching = (expected: string, pattern: RegExp) =>
  expect(expected, (value) => typeof value === 'string' && pattern.test(value));

export function wholeNumber(least: number, most = Infinity): Rule {
  const range = most === Infinity ? `from ${least} up` : `from ${least} to ${most}`;
  return expect(
    `a whole number ${range}`,
    (v) => Number.isInteger(v) && (v as number) >= least && (v as number) <= most,
  );
}

export function oneOf(...values: string[]): Rule {
  return expect(`one of ${values.map((value) => `'${value}'`).join(', ')}`, (value) =>
    values.includes(value as string),
  );
}

export function listOf(item: Rule, least = 0): Rule {
  return (value, path) => {
    anyList(value, path);
    if ((value as unknown[]).length < least) throw refuse(path, 'must not be empty');
    for (const [index, one] of (value as unknown[]).entries()) item(one, `${path}[${index}]`);
  };
}

export function recordOf(item: Rule): Rule {
  return (value, path) => {
    anyObject(value, path);
    for (const [name, one] of Object.entries(value as object)) item(one, `${path}.${name}`);
  };
}

/** `true` and `false`, or else what `rule` takes. */
export const switchOr =
  (rule: Rule): Rule =>
  (value, path) =>
    typeof value === 'boolean' || rule(value, path);

export function suggestion(name: string, known: readonly string[]): string {
  const near = closest(name, known);
  return near ? `Did you mean ${near}?` : `There are ${known.join(', ')}`;
}

/** An object with no keys but those of `rules`. Having one rule per key of `Shape` keeps the two in step. */
export function shape<Shape>(rules: Record<keyof Shape, Rule>, ...required: (keyof Shape & string)[]): Rule {
  return (value, path) => {
    anyObject(value, path || 'that the configuration exports');
    const at = (name: string) => (path ? `${path}.${name}` : name);
    for (const [name, one] of Object.entries(value as object)) {
      if (!Object.hasOwn(rules, name))
        throw refuse(at(name), `does not exist. ${suggestion(name, Object.keys(rules))}`);
      if (one !== undefined) rules[name as keyof Shape](one, at(name));
    }
    for (const name of required) if ((value as Shape)[name] === undefined) throw refuse(at(name), 'is missing');
  };
}

/** An instance that has all of `methods`. */
export function implementing(...methods: string[]): Rule {
  return (value, path) => {
    if (typeof value === 'function' && /^class\b/.test(String(value))) {
      throw refuse(path, `must be an instance, not the class: write new ${value.name}()`);
    }
    const has = (method: string) => isObject(value) && typeof value[method] === 'function';
    expect(`an object with ${methods.join(', ') || 'methods'}`, () => isObject(value) && methods.every(has))(
      value,
      path,
    );
  };
}

/** `entries` are keys, each with the setting that it stands in. */
export function checkUnique(entries: [key: unknown, path: string][]): void {
  const seen = new Map<unknown, string>();
  for (const [key, path] of entries) {
    const first = seen.get(key);
    if (first !== undefined)
      throw refuse(path, `repeats ${typeof key === 'object' ? 'the object' : describe(key)} of ${first}`);
    seen.set(key, path);
  }
}
