import { runtimeError } from '../../support/errors/index.ts';
import type { Limits } from '../../http/limits.ts';
import { parseFieldPath, valueAt, type PathStep } from './field-path.ts';
import type { Shape } from './schema-shape.ts';

type Container = Record<PathStep, unknown>;
type BindingLimits = Pick<Limits, 'maxBindingDepth' | 'maxBindingIndex' | 'maxParameters'>;

const NOT_FIELDS = new Set(['_csrf', '_method']);
const MARKER_VALUES = new Set(['on', '1', 'visible']);

/** Makes a nested object of a request's parameters, laid over `base`, which is left as it is. */
export function readForm(
  parameters: ReadonlyMap<string, readonly string[]>,
  base: unknown,
  shape: Shape,
  limits: BindingLimits,
): Record<string, unknown> {
  const form = new Form(base, limits);
  const fields: [string, readonly string[]][] = [];
  for (const [name, values] of parameters) {
    if (NOT_FIELDS.has(name)) continue;
    // A browser sends nothing for an unchecked box, so `_name` says that the form had one. Fields come after and win.
    if (/^_[^_]/.test(name) && MARKER_VALUES.has(values[0] ?? '')) {
      const steps = form.stepsOf(name.slice(1));
      form.set(steps, shape.isList(steps) ? [] : undefined);
    } else fields.push([name, values]);
  }
  for (const [name, values] of fields) {
    const steps = form.stepsOf(name);
    const isList =
      values.length > 1 || name.endsWith('[]') || Array.isArray(valueAt(base, steps)) || shape.isList(steps);
    form.set(steps, isList ? [...values] : values[0]);
  }
  return form.root;
}

class Form {
  readonly root: Container;
  readonly #limits: BindingLimits;
  /** What this form made or copied, and so may change. */
  readonly #own = new Set<unknown>();
  #gaps = 0;

  constructor(base: unknown, limits: BindingLimits) {
    this.root = typeof base === 'object' && !Array.isArray(base) ? { ...base } : {};
    this.#limits = limits;
  }

  /** None for a name that is not to be bound. */
  stepsOf(name: string): PathStep[] {
    const { maxBindingDepth, maxBindingIndex } = this.#limits;
    const steps = parseFieldPath(name.endsWith('[]') ? name.slice(0, -2) : name);
    if (steps.length > maxBindingDepth) {
      throw runtimeError('TSP_BINDING_LIMIT', 'A field is nested too deeply', 'maxBindingDepth', maxBindingDepth);
    }
    if (steps.some((step) => typeof step === 'number' && step > maxBindingIndex)) {
      throw runtimeError('TSP_BINDING_LIMIT', "A field's index is too high", 'maxBindingIndex', maxBindingIndex);
    }
    // Own properties of these names would be harmless here, but not in whatever merges the result.
    const isHostile = (step: PathStep, i: number) =>
      step === '__proto__' || (step === 'prototype' && steps[i - 1] === 'constructor');
    return steps.some(isHostile) ? [] : steps;
  }

  set(steps: readonly PathStep[], value: unknown): void {
    let container = this.root;
    for (const [i, step] of steps.entries()) {
      const next = steps[i + 1];
      const child = next === undefined ? value : this.#containerFor(valueAt(container, [step]), next);
      if (Array.isArray(container)) this.#countGaps((step as number) - container.length);
      container[step] = child;
      container = child as Container;
    }
  }

  /** A list takes only indexes: a name such as `length` makes it an object. */
  #containerFor(present: unknown, key: PathStep): object {
    const isObject = typeof present === 'object' && present !== null;
    const isList = typeof key === 'number' && (!isObject || Array.isArray(present));
    if (this.#own.has(present) && isList === Array.isArray(present)) return present as object;
    const container = isList ? (isObject ? (present as unknown[]).slice() : []) : isObject ? { ...present } : {};
    this.#own.add(container);
    return container;
  }

  /** A schema visits every slot of a list, so a few short names must not be able to make millions of them. */
  #countGaps(skipped: number): void {
    const { maxParameters } = this.#limits;
    this.#gaps += Math.max(0, skipped);
    if (this.#gaps > maxParameters) {
      throw runtimeError(
        'TSP_BINDING_LIMIT',
        "The fields' indexes skip too many items",
        'maxParameters',
        maxParameters,
      );
    }
  }
}
