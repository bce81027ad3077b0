import { runtimeError } from '../../support/errors/index.ts';
import { Markup } from '../../support/markup.ts';
import { toText } from '../el/coerce.ts';
import { asText, derive, type Text } from '../el/derived-markup.ts';
import { describe, entriesOf, HELD, isIterable, isList, isMapLike, isOptional } from '../el/values.ts';

const NONE: readonly unknown[] = [];

/** What `c:forEach` walks. No more than `limit` are drawn from an iterator, which may be endless. */
export function itemsOf(items: unknown, limit = Infinity): readonly unknown[] {
  if (Array.isArray(items)) return items;
  if (items == null) return NONE;
  if (typeof items === 'string' || Markup.is(items)) return tokensOf(items, ',');
  if (isList(items)) return items;
  if (isOptional(items)) return itemsOf(items[HELD], limit);
  if (items instanceof Map || (isMapLike(items) && !isIterable(items))) return entriesOf(items);
  if (!isIterable(items)) throw runtimeError('TSP_BAD_TAG_VALUE', 'items', 'a collection or a map', describe(items));
  const drawn = [];
  for (const item of items) if (drawn.push(item) >= limit) break;
  return drawn;
}

/** What `c:forTokens` walks. */
export function tokensOf(items: unknown, delimiters: unknown): Text[] {
  const source = asText(items);
  const separators = new Set(toText(delimiters));
  const tokens = [''];
  for (const char of source.toString()) {
    if (separators.has(char)) tokens.push('');
    else tokens[tokens.length - 1] += char;
  }
  return tokens.filter((token) => token !== '').map((token) => derive(source, token));
}

export interface Bounds {
  begin?: number;
  end?: number;
  step?: number;
}

/** A loop's `varStatus`. */
export interface LoopStatus<Item = unknown> {
  readonly current: Item;
  /** From 0, within all the items. */
  readonly index: number;
  /** From 1, within those visited. */
  readonly count: number;
  readonly first: boolean;
  readonly last: boolean;
  readonly begin: number | null;
  readonly end: number | null;
  readonly step: number | null;
}

/** A loop with bounds or a status. Without items it counts from `begin` to `end`. */
export class Loop implements LoopStatus {
  current: unknown = null;
  index: number;
  count = 0;
  readonly begin: number | null;
  readonly end: number | null;
  readonly step: number | null;
  readonly #items: readonly unknown[] | null;
  readonly #lastIndex: number;
  readonly #stride: number;

  constructor({ begin, end, step }: Bounds, ...items: [items?: unknown]) {
    if (begin !== undefined && begin < 0) throw runtimeError('TSP_BAD_TAG_VALUE', 'begin', '0 or more', `${begin}`);
    if (step !== undefined && step < 1) throw runtimeError('TSP_BAD_TAG_VALUE', 'step', '1 or more', `${step}`);
    this.begin = begin ?? null;
    this.end = end ?? null;
    this.step = step ?? null;
    this.#items = items.length === 0 ? null : itemsOf(items[0], (end ?? Infinity) + 1);
    this.#lastIndex = this.#items === null ? (end ?? -1) : Math.min(this.#items.length - 1, end ?? this.#items.length);
    this.#stride = step ?? 1;
    this.index = (begin ?? 0) - this.#stride;
  }

  get first(): boolean {
    return this.count === 1;
  }

  get last(): boolean {
    return this.index + this.#stride > this.#lastIndex;
  }

  advance(): boolean {
    if (this.last) return false;
    this.index += this.#stride;
    this.count++;
    this.current = this.#items === null ? this.index : this.#items[this.index];
    return true;
  }

  // Pages written for Java also call these.

  getCurrent(): unknown {
    return this.current;
  }

  getIndex(): number {
    return this.index;
  }

  getCount(): number {
    return this.count;
  }

  isFirst(): boolean {
    return this.first;
  }

  isLast(): boolean {
    return this.last;
  }
}
