// Makes two nested objects of a request's fields, both laid over a base that is left as it is: what was typed, for the
// page to show again, and the same converted for the schema. They have the same paths, so an error finds its field.
import { runtimeError } from '../../support/errors/index.ts';
import { copyFields, fieldOf, isObject, withMembersOf, type Fields } from './base-object.ts';
import { formatFieldPath, type PathStep } from './field-path.ts';
import { Field, fieldTreeOf, type BindingLimits } from './field-tree.ts';
import { readBoolean, readText, type Conventions } from './read-text.ts';
import { childOf, has, keysOf, wantsList, type Shape } from './shape/shape.ts';

interface Bound {
  readonly typed: unknown;
  /** `undefined` for an absent field. */
  readonly value: unknown;
}

export interface Form extends Bound {
  /** Why a field could not be converted, by its path. */
  readonly problems: ReadonlyMap<string, string>;
}

type Parameters = Iterable<readonly [string, readonly (string | File)[]]>;

/** V8 gives an object a slot for each number below a numeric key, up to this many. */
const DENSE_KEYS = 1024;
const SLOTS_PER_PARAMETER = 100;
const NOTHING = new Field();

export function readForm(
  parameters: Parameters,
  base: unknown,
  shape: Shape,
  conventions: Conventions,
  limits: BindingLimits,
): Form {
  const isOwn = (name: string) => keysOf(shape).includes(name) || fieldOf(base, name) !== undefined;
  const binder = new Binder(conventions, limits);
  const root = fieldTreeOf(parameters, isOwn, limits);
  return { ...binder.object(root, Array.isArray(base) ? undefined : base, shape), problems: binder.problems };
}

class Binder {
  readonly problems = new Map<string, string>();
  readonly #conventions: Conventions;
  readonly #limits: BindingLimits;
  readonly #path: PathStep[] = [];
  #gaps = 0;
  #slots = 0;

  constructor(conventions: Conventions, limits: BindingLimits) {
    this.#conventions = conventions;
    this.#limits = limits;
  }

  object(field: Field, base: unknown, given: Shape): Bound {
    const shape = variantsFor(field, given);
    const keys = keysOf(shape);
    const typed = copyFields(base, keys);
    const value = { ...typed };
    const children = field.children ?? new Map<PathStep, Field>();
    this.#countSlots(children.keys());
    const missing = keys.filter(
      (key) => !children.has(key) && typed[key] === undefined && shape.every((one) => isKeyOf(one, key)),
    );
    for (const key of [...children.keys(), ...missing]) {
      const [before, wanted] = [fieldOf(base, key), childOf(shape, key)];
      const bound = this.#child(key, children.get(key) ?? NOTHING, before, wanted);
      // The page must not show a visitor's text for the record's own `id`, which the schema leaves out.
      const isRecordsOwn = keys.length > 0 && wanted.length === 0 && before !== undefined;
      if (children.has(key) && !isRecordsOwn) typed[key] = bound.typed;
      if (bound.value === undefined) delete value[key];
      else value[key] = bound.value;
    }
    const map = shape.find((option) => option.kind === 'map');
    return { typed: withMembersOf(base, typed), value: map && 'key' in map ? this.#toMap(value, map.key!) : value };
  }

  #child(step: PathStep, field: Field, base: unknown, shape: Shape): Bound {
    this.#path.push(step);
    const bound = this.#bind(field, base, shape);
    this.#path.pop();
    return bound;
  }

  #bind(field: Field, base: unknown, shape: Shape): Bound {
    const { children, values } = field;
    if (children !== undefined && (values === undefined || !has(shape, 'text'))) {
      const isList =
        has(shape, 'list', 'set', 'tuple') ||
        !(has(shape, 'object', 'map') || (isObject(base) && !Array.isArray(base)));
      const hasIndexes = [...children.keys()].every((step) => typeof step === 'number');
      return isList && hasIndexes
        ? this.#rows(children as Map<number, Field>, base, shape)
        : this.object(field, base, shape);
    }
    if (values === undefined)
      return field.isMarked || base === undefined ? this.#unsent(field, shape) : { typed: base, value: base };
    // A file input that was left empty changes nothing.
    if (values.length === 0) return base === undefined ? this.#unsent(NOTHING, shape) : { typed: base, value: base };

    const isSwitch = has(shape, 'boolean') && !wantsList(shape) && !field.isList;
    const isSeveral =
      values.length > 1 || field.isList || wantsList(shape) || (Array.isArray(base) && !has(shape, 'text', 'format'));
    if (isSeveral && !isSwitch) return this.#repeated(values, shape);
    // A hidden `false` may stand beside its box.
    const sent = values.find((one) => isSwitch && typeof one === 'string' && readBoolean(one)) ?? values[0]!;
    return { typed: typeof sent === 'string' ? sent : undefined, value: this.#read(sent, shape, base, field.shown) };
  }

  #read(sent: string | File, shape: Shape, base?: unknown, shown?: string): unknown {
    if (typeof sent !== 'string') return sent;
    const { value, problem } = readText(sent, shape, this.#conventions, { value: base, shown });
    if (problem !== undefined) this.problems.set(formatFieldPath(this.#path), problem);
    return value;
  }

  /** A field for which a browser sends nothing: an unticked box, or a list with nothing chosen. */
  #unsent({ isMarked }: Field, shape: Shape): Bound {
    const absent = { typed: undefined, value: undefined };
    if (!isMarked && has(shape, 'absent', 'unknown')) return absent;
    if (wantsList(shape) && !has(shape, 'tuple') && (isMarked || !has(shape, 'null')))
      return { typed: [], value: listFor(shape, []) };
    if (has(shape, 'null') && !has(shape, 'absent', 'text') && !(isMarked && has(shape, 'boolean')))
      return { ...absent, value: null };
    if (has(shape, 'boolean') || isTrueOrFalse(shape)) return { ...absent, value: false };
    if (has(shape, 'file')) this.problems.set(formatFieldPath(this.#path), 'Choose a file');
    const isGroup = shape.length === 1 && has(shape, 'object') && this.#path.length < this.#limits.maxBindingDepth;
    const group = isGroup ? this.object(NOTHING, undefined, shape).value : undefined;
    // A group of boxes, or a record, in which nothing was ticked.
    return isObject(group) && Object.keys(group).length === keysOf(shape).length ? { ...absent, value: group } : absent;
  }

  #repeated(values: readonly (string | File)[], shape: Shape): Bound {
    const isPlaced = has(shape, 'tuple');
    const isLeftOut = (sent: string | File) =>
      typeof sent === 'string' &&
      sent.trim() === '' &&
      !has(childOf(shape, 0), 'text', 'unknown', 'absent', 'null') &&
      wantsList(shape);
    const kept = isPlaced ? values : values.filter((sent) => !isLeftOut(sent));
    const items = kept.map((sent, index) => {
      this.#path.push(index);
      const value = this.#read(sent, childOf(shape, index));
      this.#path.pop();
      return value;
    });
    return { typed: kept.filter((sent) => typeof sent === 'string'), value: listFor(shape, items) };
  }

  #rows(children: ReadonlyMap<number, Field>, base: unknown, shape: Shape): Bound {
    const before: unknown[] = Array.isArray(base) || base instanceof Set ? [...base] : [];
    const added = [...children.keys()].filter((index) => index >= before.length).sort((a, b) => a - b);
    const length = Math.max(before.length, (added.at(-1) ?? -1) + 1);
    this.#checkIndexes(added, length - before.length - added.length);
    // A gap is a row that a script removed, unless a place in this list has a meaning and may be empty.
    const keepsPlaces = has(shape, 'tuple') || has(childOf(shape, 0), 'absent', 'null', 'boolean');
    const indexes = keepsPlaces ? Array.from({ length }, (_, index) => index) : [...before.keys(), ...added];
    const rows = indexes.map((index, place) =>
      this.#child(place, children.get(index) ?? NOTHING, before[index], childOf(shape, place)),
    );
    return {
      typed: rows.map(({ typed }) => typed),
      value: listFor(
        shape,
        rows.map(({ value }) => value),
      ),
    };
  }

  #toMap(fields: Fields, key: Shape): Map<unknown, unknown> {
    return new Map(
      Object.entries(fields).map(([name, value]) => [readText(name, key, this.#conventions).value, value]),
    );
  }

  /** A schema visits every place of a list, so a few short names must not be able to make millions of them. */
  #checkIndexes(added: number[], gaps: number): void {
    const { maxBindingIndex, maxParameters } = this.#limits;
    if (added.some((index) => index > maxBindingIndex)) {
      throw runtimeError('TSP_BINDING_LIMIT', "A field's index is too high", 'maxBindingIndex', maxBindingIndex);
    }
    if ((this.#gaps += gaps) > maxParameters) this.#refuseGaps();
  }

  #countSlots(keys: Iterable<PathStep>): void {
    let highest = 0;
    for (const key of keys) if (Number(key) < DENSE_KEYS) highest = Math.max(highest, Number(key));
    if ((this.#slots += highest) > this.#limits.maxParameters * SLOTS_PER_PARAMETER) this.#refuseGaps();
  }

  #refuseGaps(): never {
    const { maxParameters } = this.#limits;
    throw runtimeError('TSP_BINDING_LIMIT', "The fields' indexes skip too many items", 'maxParameters', maxParameters);
  }
}

const listFor = (shape: Shape, items: unknown[]) => (has(shape, 'set') && !has(shape, 'list') ? new Set(items) : items);
const isKeyOf = (option: Shape[number], key: string) => !('keys' in option) || option.keys.includes(key);

function isTrueOrFalse(shape: Shape): boolean {
  return shape.some((option) => option.kind === 'choice' && option.values.some((value) => typeof value === 'boolean'));
}

/** Of a union of objects, those whose fixed fields, such as `type`, agree with what was sent. */
function variantsFor({ children }: Field, shape: Shape): Shape {
  if (children === undefined || shape.filter((option) => 'keys' in option).length < 2) return shape;
  const fits = (option: Shape[number]) =>
    'keys' in option &&
    option.keys.every((key) => {
      const sent = children.get(key)?.values?.[0];
      const [only, ...others] = option.child(key);
      if (typeof sent !== 'string' || only?.kind !== 'choice' || others.length > 0) return true;
      return only.values.some((value) => String(value) === sent || value === readBoolean(sent));
    });
  return shape.some(fits) ? shape.filter(fits) : shape;
}
