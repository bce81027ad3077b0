import { runtimeError } from '../../support/errors/index.ts';
import { bindingResultOf, type BindingResult, type ObjectError } from '../binding/binding-result.ts';
import { parseFieldPath } from '../binding/field-path.ts';
import { toBoolean, toText } from '../../page/el/coerce.ts';
import { asText, joinText, type Text } from '../../page/el/derived-markup.ts';
import { item } from '../../page/el/members.ts';
import { describe } from '../../page/el/values.ts';
import { temporalTypeOf, toMoment } from '../../page/format/inputs.ts';
import { setForBody } from '../../page/format/settings.ts';
import { findTimeZone } from '../../page/format/time-zone.ts';
import { DATE_INPUTS, showDate } from '../binding/typed-dates.ts';
import type { Frame } from '../../page/frame.ts';
import { REQUEST_SCOPE } from '../../page/scopes.ts';
import { resolveMessage } from './messages.ts';

/** The request attribute that holds what goes before each path, such as `owner.address.`. */
export const NESTED_PATH = 'nestedPath';

const nestedPathOf = (frame: Frame) => toText(frame.run.request.getAttribute(NESTED_PATH));

/** A field's value and errors: what the form tags show, and `status` inside `spring:bind`. */
export class BindStatus {
  /** Such as `owner.address.city`. */
  readonly path: string;
  /** The path without the object's name, which is the field's name in the form. */
  readonly expression: string;
  /** Null if the form was not bound in this request. */
  readonly errors: BindingResult | null;
  readonly #frame: Frame;
  readonly #objectName: string;

  constructor(frame: Frame, path: string) {
    const dot = path.indexOf('.');
    this.path = path;
    this.expression = dot < 0 ? '' : path.slice(dot + 1);
    this.#frame = frame;
    this.#objectName = dot < 0 ? path : path.slice(0, dot);
    this.errors = bindingResultOf(frame.run.request, this.#objectName);
  }

  /** What the user typed if the form has errors, and otherwise the model's value. */
  get value(): unknown {
    if (this.expression.endsWith('*')) return null;
    if (this.errors?.hasErrors()) return this.errors.getFieldValue(this.expression);
    const target = this.#frame.findShared(this.#objectName) ?? this.errors?.getTarget();
    if (target == null) throw runtimeError('TSP_FORM_OBJECT_MISSING', describe(this.#objectName));
    return this.expression === '' ? null : parseFieldPath(this.expression).reduce<unknown>(item, target);
  }

  get actualValue(): unknown {
    return this.value;
  }

  get displayValue(): Text {
    return display(this.value);
  }

  get error(): boolean {
    return this.#ownErrors().length > 0;
  }

  get errorCodes(): string[] {
    return this.#ownErrors().map((error) => error.getCode());
  }

  get errorCode(): string {
    return this.errorCodes[0] ?? '';
  }

  get errorMessages(): Text[] {
    return this.#ownErrors().map((error) => resolveMessage(this.#frame, error));
  }

  get errorMessage(): Text {
    return this.errorMessages[0] ?? '';
  }

  getErrorMessagesAsString(delimiter: unknown): Text {
    return joinText(this.errorMessages, asText(delimiter));
  }

  #ownErrors(): ObjectError[] {
    if (this.errors === null) return [];
    if (this.expression === '') return this.errors.getGlobalErrors();
    return this.expression === '*' ? this.errors.getAllErrors() : this.errors.getFieldErrors(this.expression);
  }
}

/** A value as a control holds it: in a form that binding reads back. `zone` is for an input of a date's type. */
export function display(value: unknown, inputType = '', zone = findTimeZone('UTC')!): Text {
  if (Array.isArray(value) || value instanceof Set) {
    return joinText(
      Array.from(value as Iterable<unknown>, (element) => display(element)),
      ',',
    );
  }
  if (typeof value !== 'object') return asText(value);
  if (value instanceof Date) return showDate(value.getTime(), inputType, zone);
  if (!DATE_INPUTS.includes(inputType) || temporalTypeOf(value) === undefined) return asText(value);
  const [time, ownZone] = toMoment(value, zone);
  return showDate(time, inputType, ownZone);
}

export function bindStatus(frame: Frame, path: unknown, ignoreNestedPath?: unknown): BindStatus {
  const own = toText(path);
  const nested = nestedPathOf(frame);
  const isWhole = toBoolean(ignoreNestedPath) || own.startsWith(nested) || `${own}.` === nested;
  return new BindStatus(frame, isWhole ? own : nested + own);
}

/** The status of a form tag's `path`, which is always within the enclosing form. */
export function fieldStatus(frame: Frame, path: unknown): BindStatus {
  return new BindStatus(frame, nestedPathOf(frame) + toText(path));
}

export function enterNestedPath(frame: Frame, path: unknown): () => void {
  return setForBody(frame, NESTED_PATH, nestedPathOf(frame) + toText(path).replace(/([^.])$/, '$1.'), REQUEST_SCOPE);
}

/** The form's binding result if it has errors, and otherwise null. */
export function bindErrors(frame: Frame, name: unknown): BindingResult | null {
  const result = bindingResultOf(frame.run.request, toText(name));
  return result?.hasErrors() ? result : null;
}
