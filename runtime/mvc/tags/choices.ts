// What checkboxes, radio buttons and options share: their items, and which of them are chosen.
import { runtimeError } from '../../support/errors/index.ts';
import { isSame } from '../../page/el/equality.ts';
import { toText } from '../../page/el/coerce.ts';
import { describe, entriesOf, isIterable, isMapLike, isPlainObject } from '../../page/el/values.ts';
import type { Frame } from '../../page/frame.ts';
import { display, readerOf } from './bind-status.ts';
import type { TagAttributes } from './attributes.ts';

export interface Choice {
  readonly value: unknown;
  readonly label: unknown;
}

export const ITEM_ATTRIBUTES = ['items', 'itemValue', 'itemLabel'];

/** A map gives its keys as values and its values as labels. */
export function choicesOf({ items, itemValue, itemLabel }: TagAttributes): Choice[] {
  if (items == null) return [];
  const [valueOf, labelOf] = [readerOf(toText(itemValue)), readerOf(toText(itemLabel))];
  const choice = (value: unknown, label: unknown) => ({ value: valueOf(value), label: labelOf(label) });
  if (Array.isArray(items)) return [...(items as unknown[])].map((element) => choice(element, element));
  if (isMapLike(items)) return entriesOf(items).map(({ key, value }) => choice(key, value));
  if (isIterable(items)) return Array.from(items, (element) => choice(element, element));
  throw runtimeError('TSP_BAD_TAG_VALUE', 'items', 'a collection or a map', describe(items));
}

export function isSeveral(value: unknown): value is Iterable<unknown> {
  return Array.isArray(value) || value instanceof Set || value instanceof Map;
}

const hasText = (value: unknown) => value != null && (!isPlainObject(value) || Object.hasOwn(value, 'toString'));

/** Tests a choice's value against the field's: by text, since that is all that a form sends. */
export function chosenIn(bound: unknown, itemValue?: unknown): (value: unknown) => boolean {
  if (typeof bound === 'string' || typeof bound === 'number') {
    const text = String(bound);
    return (value) =>
      typeof value === 'string' ? value === text : hasText(value) && display(value).toString() === text;
  }
  const chosen = bound instanceof Map ? [...bound.keys()] : isSeveral(bound) ? [...bound] : [bound];
  // The field may hold a whole item, or only the property that serves as its value.
  const values = chosen.map((each) => (typeof each === 'object' ? (readerOf(toText(itemValue))(each) ?? each) : each));
  const texts = new Set(values.filter(hasText).map((value) => display(value).toString()));
  return (value) =>
    hasText(value) ? texts.has(display(value).toString()) : values.some((each) => isSame(each, value));
}

const COUNTERS = 'tspages.spring.ids';

/** `name1`, `name2` and so on, through the whole response. */
export function nextId({ run: { request } }: Frame, base: unknown): string {
  let counters = request.getAttribute(COUNTERS) as Map<string, number> | null;
  if (counters === null) request.setAttribute(COUNTERS, (counters = new Map()));
  const name = toText(base);
  const count = (counters.get(name) ?? 0) + 1;
  counters.set(name, count);
  return name + count;
}
