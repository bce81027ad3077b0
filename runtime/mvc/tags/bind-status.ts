import { memoize } from '../../support/bounded-cache.ts';
import { runtimeError } from '../../support/errors/index.ts';
import { bindingResultOf, type BindingResult, type ObjectError } from '../binding/binding-result.ts';
import { parseFieldPath } from '../binding/field-path.ts';
import { toBoolean, toText } from '../../page/el/coerce.ts';
import { asText, joinText, type Text } from '../../page/el/derived-markup.ts';
import { item } from '../../page/el/members.ts';
import { describe } from '../../page/el/values.ts';
import { temporalTypeOf, toMoment } from '../../page/format/inputs.ts';
import { setForBody } from '../../page/format/settings.ts';
import { findTimeZone, type TimeZone } from '../../page/format/time-zone.ts';
import { DATE_INPUTS, showDate } from '../binding/typed-dates.ts';
import type { Frame } from '../../page/frame.ts';
import { REQUEST_SCOPE } from '../../page/scopes.ts';
import type { TagAttributes } from './attributes.ts';
import { resolveMessage } from './messages.ts';

/** The request attribute that holds what goes before each path, such as `owner.address.`. */
export const NESTED_PATH = 'nestedPath';

const nestedPathOf = (frame: Frame) => toText(frame.run.request.getAttribute(NESTED_PATH));

export const nestedPathFor = memoize(200, (objectName) => `${objectName}.`);

/** The function that reads a path such as `pets[0].name` from an object. */
export const readerOf = memoize(2000, (path): ((target: unknown) => unknown) => {
  const steps = parseFieldPath(path);
  return (target) => {
    let value = target;
    for (const step of steps) value = item(value, step);
    return value;
  };
});

/** What follows from a field's path alone. */
interface Field {
  readonly path: string;
  readonly objectName: string;
  readonly expression: string;
  readonly id: string;
  readonly read: (target: unknown) => unknown;
}

function fieldAt(path: string): Field {
  const dot = path.indexOf('.');
  const [objectName, expression] = dot < 0 ? [path, ''] : [path.slice(0, dot), path.slice(dot + 1)];
  return { path, objectName, expression, id: expression.replace(/[[\]]/g, ''), read: readerOf(expression) };
}

/** By the nested path, and then by the rest. Two lookups cost less than joining the keys. */
const fieldsUnder = memoize(64, (nested) => memoize(500, (path) => fieldAt(nested + path)));

/** A field's value and errors: what the form tags show, and `status` inside `spring:bind`. */
export class BindStatus {
  /** Such as `owner.address.city`. */
  readonly path: string;
  /** The path without the object's name, which is the field's name in the form. */
  readonly expression: string;
  /** Null if the form was not bound in this request. */
  readonly errors: BindingResult | null;
  readonly #frame: Frame;
  readonly #field: Field;

  constructor(frame: Frame, field: Field) {
    this.path = field.path;
    this.expression = field.expression;
    this.#frame = frame;
    this.#field = field;
    this.errors = bindingResultOf(frame.run.request, field.objectName);
  }

  /** The id that is made from the field's name. A static, so that EL does not see it. */
  static idOf(status: BindStatus): string {
    return status.#field.id;
  }

  /** What the user typed if the form has errors, and otherwise the model's value. */
  get value(): unknown {
    if (this.expression.endsWith('*')) return null;
    if (this.errors?.hasErrors()) return this.errors.getFieldValue(this.expression);
    const { objectName, read } = this.#field;
    const target = this.#frame.findShared(objectName) ?? this.errors?.getTarget();
    if (target == null) throw runtimeError('TSP_FORM_OBJECT_MISSING', describe(objectName));
    return this.expression === '' ? null : read(target);
  }

  get actualValue(): unknown {
    return this.value;
  }

  get displayValue(): Text {
    return display(this.value);
  }

  get error(): boolean {
    return this.errors !== null && this.#ownErrors().length > 0;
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
export function display(value: unknown, inputType = '', given?: TimeZone): Text {
  if (typeof value !== 'object') return toText(value);
  const zone = given ?? findTimeZone('UTC')!;
  if (Array.isArray(value) || value instanceof Set) {
    return joinText(
      Array.from(value as Iterable<unknown>, (element) => display(element)),
      ',',
    );
  }
  if (value instanceof Date) return showDate(value.getTime(), inputType, zone);
  if (!DATE_INPUTS.includes(inputType) || temporalTypeOf(value) === undefined) return asText(value);
  const [time, ownZone] = toMoment(value, zone);
  return showDate(time, inputType, ownZone);
}

export function bindStatus(frame: Frame, path: unknown, ignoreNestedPath?: unknown): BindStatus {
  const own = toText(path);
  const nested = nestedPathOf(frame);
  const isWhole = toBoolean(ignoreNestedPath) || own.startsWith(nested) || `${own}.` === nested;
  return new BindStatus(frame, fieldsUnder(isWhole ? '' : nested)(own));
}

/** The status of a form tag's `path`, which is always within the enclosing form. */
export function fieldStatus(frame: Frame, path: unknown): BindStatus {
  return new BindStatus(frame, fieldsUnder(nestedPathOf(frame))(toText(path)));
}

/** The class of a field's element. */
export function classOf({ cssClass, cssErrorClass }: TagAttributes, status: BindStatus): unknown {
  return toText(cssErrorClass) !== '' && status.error ? cssErrorClass : cssClass;
}

export function enterNestedPath(frame: Frame, path: unknown): () => void {
  return setForBody(frame, NESTED_PATH, nestedPathOf(frame) + toText(path).replace(/([^.])$/, '$1.'), REQUEST_SCOPE);
}

/** The form's binding result if it has errors, and otherwise null. */
export function bindErrors(frame: Frame, name: unknown): BindingResult | null {
  const result = bindingResultOf(frame.run.request, toText(name));
  return result?.hasErrors() ? result : null;
}
