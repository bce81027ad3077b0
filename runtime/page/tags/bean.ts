// jsp:useBean and jsp:setProperty. A class has no property types at run time, so the type of its current value is used.
import { runtimeError } from '../../support/errors/index.ts';
import { toBoolean, toNumber } from '../el/coerce.ts';
import { member, needsFullLookup, setItem } from '../el/members.ts';
import { describe, hasMethod } from '../el/values.ts';
import type { Frame } from '../frame.ts';
import { forScriptlet } from './values.ts';

/** A `jsp:useBean` that cannot make its bean. The attribute may be of any type, a string too. */
export function expectBean(bean: unknown, name: string, javaClass?: string): void {
  if (bean != null) return;
  throw javaClass ? runtimeError('TSP_BEAN_CLASS_MISSING', name, javaClass) : runtimeError('TSP_NAME_NOT_FOUND', name);
}

export function requireBean(bean: unknown, name: string): object {
  expectBean(bean, name);
  if (typeof bean !== 'object') throw runtimeError('TSP_BAD_TAG_VALUE', 'name', 'an object', describe(bean));
  return bean!;
}

export function setBeanProperty(bean: object, property: string, given: unknown): void {
  const value = forScriptlet(given) ?? null;
  setItem(bean, property, typeof value === 'string' ? convertLike(member(bean, property), value) : value);
}

/** An absent or empty parameter leaves the property as it is. */
export function setFromParameter(frame: Frame, bean: object, property: string, parameter: string): void {
  const values = frame.getRequest().getParameterValues(parameter);
  if (!values?.[0]) return;
  const present = member(bean, property);
  const value = Array.isArray(present)
    ? values.map((text) => convertLike(present[0], text))
    : convertLike(present, values[0]);
  setItem(bean, property, value);
}

/** `property="*"`: every parameter that names a field or setter of the bean. */
export function setFromParameters(frame: Frame, bean: object): void {
  for (const name of frame.getRequest().getParameterNames()) {
    if (name !== '' && isWritable(bean, name)) setFromParameter(frame, bean, name, name);
  }
}

function isWritable(bean: object, name: string): boolean {
  if (name === '__proto__' || (needsFullLookup(name) && name in Object.prototype)) return false;
  if (hasMethod(bean, `set${name[0]!.toUpperCase()}${name.slice(1)}`)) return true;
  for (let owner: object | null = bean; owner !== null; owner = Object.getPrototypeOf(owner) as object | null) {
    const found = Object.getOwnPropertyDescriptor(owner, name);
    if (found?.set !== undefined) return true;
    if (found) return owner === bean && found.writable === true && isSimple(found.value);
  }
  return false;
}

function isSimple(value: unknown): boolean {
  return Array.isArray(value) || value === null || (typeof value !== 'object' && typeof value !== 'function');
}

function convertLike(present: unknown, text: string): unknown {
  if (typeof present === 'number') return toNumber(text);
  return typeof present === 'boolean' ? text.toLowerCase() === 'on' || toBoolean(text) : text;
}
