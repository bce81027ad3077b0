import type { Limits } from '../../http/limits.ts';
import { runtimeError } from '../../support/errors/index.ts';
import { parseFieldPath, type PathStep } from './field-path.ts';
import { SHOWN_PREFIX } from './typed-dates.ts';

export type BindingLimits = Pick<Limits, 'maxBindingDepth' | 'maxBindingIndex' | 'maxParameters'>;

/** What was sent under one name, and under the names that continue it. */
export class Field {
  children: Map<PathStep, Field> | undefined;
  values: readonly (string | File)[] | undefined;
  /** The name ended in `[]`. */
  isList = false;
  /** A browser sends nothing for an unticked box, so `_name` says that the form had one. */
  isMarked = false;
  shown: string | undefined;
}

const NOT_FIELDS = new Set(['_csrf', '_method']);
const MARKER_VALUES = new Set(['on', '1', 'visible']);
const STEPS_PER_PARAMETER = 4;

/** Sorts parameters by their paths. `isOwn` says whether a name such as `_id` is a field, and so no marker. */
export function fieldTreeOf(
  parameters: Iterable<readonly [string, readonly (string | File)[]]>,
  isOwn: (name: string) => boolean,
  { maxBindingDepth, maxParameters }: BindingLimits,
): Field {
  const root = new Field();
  let room = maxParameters * STEPS_PER_PARAMETER;
  const fieldAt = (name: string) => {
    const steps = parseFieldPath(name.endsWith('[]') ? name.slice(0, -2) : name, maxBindingDepth + 1);
    if (steps.length > maxBindingDepth) {
      throw runtimeError('TSP_BINDING_LIMIT', 'A field is nested too deeply', 'maxBindingDepth', maxBindingDepth);
    }
    if (steps.length === 0 || steps.some(isHostile)) return new Field();
    return steps.reduce((parent, step) => {
      const children = (parent.children ??= new Map<PathStep, Field>());
      if (children.has(step)) return children.get(step)!;
      if (--room < 0)
        throw runtimeError('TSP_BINDING_LIMIT', 'The fields have too many parts', 'maxParameters', maxParameters);
      return children.set(step, new Field()).get(step)!;
    }, root);
  };

  for (const [name, values] of parameters) {
    const [first] = values;
    if (NOT_FIELDS.has(name)) continue;
    if (name.startsWith(SHOWN_PREFIX) && typeof first === 'string')
      fieldAt(name.slice(SHOWN_PREFIX.length)).shown = first;
    else if (/^_[^_]/.test(name) && MARKER_VALUES.has(first as string) && !isOwn(name))
      fieldAt(name.slice(1)).isMarked = true;
    else Object.assign(fieldAt(name), { values, isList: name.endsWith('[]') });
  }
  return root;
}

/** Own properties of these names would be harmless here, but not in whatever merges the result. */
function isHostile(step: PathStep, index: number, steps: PathStep[]): boolean {
  return step === '__proto__' || (step === 'prototype' && steps[index - 1] === 'constructor');
}
