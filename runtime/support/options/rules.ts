import { inspect } from 'node:util';
import { closest } from '../suggest.ts';
import type { OptionPath, Rule } from './check-options.ts';

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function describe(value: unknown): string {
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'a list' : 'an object';
  return inspect(value, { maxStringLength: 60 });
}

/** `expected` follows "must be". The message also shows the value that was given. */
export function expect(expected: string, test: (value: unknown) => boolean): Rule {
  return (value, at) => {
    if (!test(value)) throw at.refuse(`must be ${expected}, not ${describe(value)}`);
  };
}

/** Like `expect`, but keeps the value out of the message, since it may hold a password. */
export function expectSecret(expected: string, test: (value: unknown) => boolean): Rule {
  return (value, at) => {
    if (!test(value)) throw at.refuse(`must be ${expected}`);
  };
}

/** For an option that is checked where it is used. */
export const anything: Rule = () => {};
export const boolean = expect('true or false', (value) => typeof value === 'boolean');
export const text = expect('text', (value) => typeof value === 'string');
export const callable = expect('a function', (value) => typeof value === 'function');
export const texts = expect('text or a list of texts', (value) =>
  [value].flat().every((item) => typeof item === 'string'),
);
export const anyObject = expect('an object', isObject);
const anyList = expect('a list', Array.isArray);
// Timers overflow past 2^31 ms.
export const seconds = expect(
  'a number of seconds from 0 to 2,000,000',
  (v) => typeof v === 'number' && v >= 0 && v <= 2e6,
);

export const positiveSeconds = (most: number) =>
  expect(`a number of seconds above 0, up to ${most}`, (v) => typeof v === 'number' && v > 0 && v <= most);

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
  const expected = `one of ${values.map((value) => `'${value}'`).join(', ')}`;
  return expect(expected, (value) => values.includes(value as string));
}

export function listOf(item: Rule, least = 0): Rule {
  return (value, at) => {
    anyList(value, at);
    if ((value as unknown[]).length < least) throw at.refuse('must not be empty');
    for (const [index, one] of (value as unknown[]).entries()) item(one, at.index(index));
  };
}

export function recordOf(item: Rule): Rule {
  return (value, at) => {
    anyObject(value, at);
    for (const [name, one] of Object.entries(value as object)) item(one, at.key(name));
  };
}

/** `true` and `false`, or else what `rule` takes. */
export const switchOr =
  (rule: Rule): Rule =>
  (value, at) =>
    typeof value === 'boolean' || rule(value, at);

export function suggestion(name: string, known: readonly string[]): string {
  const near = closest(name, known);
  return near ? `Did you mean ${near}?` : `There are ${known.join(', ')}`;
}

interface ShapeOptions<Shape> {
  required?: readonly (keyof Shape & string)[];
  /** Default `'refuse'`. Choose `'warn'` only where ignoring a misspelt key can do no harm. A function decides by key. */
  unknownKeys?: 'refuse' | 'warn' | ((key: string, options: Record<string, unknown>) => 'refuse' | 'warn');
}

/** An object with the keys of `rules`; the type demands a rule for each key of `Shape`. `undefined` counts as absent. */
export function shape<Shape>(
  rules: Record<keyof Shape, Rule>,
  { required = [], unknownKeys = 'refuse' }: ShapeOptions<NoInfer<Shape>> = {},
): Rule {
  return (value, at) => {
    anyObject(value, at);
    for (const [name, one] of Object.entries(value as object)) {
      if (!Object.hasOwn(rules, name)) {
        const problem = `does not exist. ${suggestion(name, Object.keys(rules))}`;
        const verdict =
          typeof unknownKeys === 'function' ? unknownKeys(name, value as Record<string, unknown>) : unknownKeys;
        if (verdict === 'refuse') throw at.key(name).refuse(problem);
        at.key(name).warn(problem);
      } else if (one !== undefined) rules[name as keyof Shape](one, at.key(name));
    }
    for (const name of required) if ((value as Shape)[name] === undefined) throw at.key(name).refuse('is missing');
  };
}

/** A `shape` whose unknown keys are harmless. */
export const looseShape = <Shape>(rules: Record<keyof Shape, Rule>): Rule =>
  shape<Shape>(rules, { unknownKeys: 'warn' });

export const hasMethods = (value: unknown, methods: readonly string[]) =>
  isObject(value) && methods.every((method) => typeof value[method] === 'function');

/** An instance that has all of `methods`. */
export function implementing(...methods: string[]): Rule {
  const instance = expect(`an object with ${methods.join(', ') || 'methods'}`, (value) => hasMethods(value, methods));
  return (value, at) => {
    if (typeof value === 'function' && /^class\b/.test(String(value))) {
      throw at.refuse(`must be an instance, not the class: write new ${value.name}()`);
    }
    instance(value, at);
  };
}

/** Refuses the second of two equal values. */
export function checkUnique(entries: (readonly [value: unknown, at: OptionPath])[]): void {
  const seen = new Map<unknown, OptionPath>();
  for (const [value, at] of entries) {
    const first = seen.get(value);
    if (first)
      throw at.refuse(`repeats ${typeof value === 'object' ? 'the object' : describe(value)} of ${first.name}`);
    seen.set(value, at);
  }
}
