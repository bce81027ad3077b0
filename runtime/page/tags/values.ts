// Small conversions between tags and the values that they are given.
import { runtimeError } from '../../support/errors/index.ts';
import { Markup, raw } from '../../support/markup.ts';
import { mapStack } from '../../support/page-stack.ts';
import { toText } from '../el/coerce.ts';
import { setItem } from '../el/members.ts';
import { describe, isPlainObject } from '../el/values.ts';
import { encodeComponent } from '../escape/url.ts';
import type { Frame } from '../frame.ts';
import { END_OF_PAGE } from '../page-run.ts';

/** A value's text with nothing escaped. */
export function plainTextOf(value: unknown): string {
  return Markup.is(value) ? Markup.plain(value) : toText(value);
}

/** A tag's attribute as a scriptlet gets it, where a string must be a real one. */
export function forScriptlet<Value>(value: Value): Value {
  return (Markup.is(value) ? Markup.plain(value) : (value ?? undefined)) as Value;
}

/** Converts unless the value is null. */
export function orNull<Result>(value: unknown, convert: (value: unknown) => Result): Result | null {
  return value == null ? null : convert(value);
}

/** `c:set` with a target. As in JSTL, null removes a map's key. */
export function setProperty(target: unknown, property: unknown, value: unknown): void {
  if (typeof target !== 'object' || target === null) {
    throw runtimeError('TSP_BAD_TAG_VALUE', 'target', 'an object', describe(target));
  }
  const name = toText(property);
  if (value == null && target instanceof Map) target.delete(name);
  else if (value == null && isPlainObject(target)) delete target[name];
  else setItem(target, name, value ?? null);
}

/** What `c:catch` keeps of something thrown. */
export function caught(frame: Frame, thrown: unknown): unknown {
  if (thrown === END_OF_PAGE) throw thrown;
  frame.run.writer.recover();
  mapStack(thrown);
  return thrown;
}

/** A value as a library's function gets it. */
export function plain<Value>(value: Value): Value {
  return (Markup.is(value) ? Markup.plain(value) : value) as Value;
}

/** EL's `raw`. */
export function rawValue(value: unknown): Markup {
  return raw(Markup.is(value) ? value : toText(value));
}

/** EL's `encodeURIComponent`. */
export function encodeValue(value: unknown): string {
  return encodeComponent(plainTextOf(value));
}
