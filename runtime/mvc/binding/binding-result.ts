import { memoize } from '../../support/bounded-cache.ts';
import { mvcErrors } from '../../support/errors/mvc.ts';
import { TspagesError } from '../../support/errors/index.ts';
import type { HttpServletRequest } from '../../servlet/servlet-request.ts';
import { fieldOf } from './base-object.ts';
import { parseFieldPath } from './field-path.ts';

/** An error of a form as a whole. */
export class ObjectError {
  /** The form's name in the model. */
  readonly objectName: string;
  /** The key of its message, such as zod's `too_small`. */
  readonly code: string;
  /** For the placeholders of the bundle's message. */
  readonly arguments: readonly unknown[];
  /** Shown when no bundle has one of the codes. */
  readonly defaultMessage: string | null;

  constructor(objectName: string, code: string, args: readonly unknown[], defaultMessage: string | null) {
    this.objectName = objectName;
    this.code = code;
    this.arguments = args;
    this.defaultMessage = defaultMessage;
  }

  getObjectName(): string {
    return this.objectName;
  }

  getCode(): string {
    return this.code;
  }

  /** The keys to try in a message bundle, the most specific first. */
  getCodes(): string[] {
    return [`${this.code}.${this.objectName}`, this.code];
  }

  /** For the message's `{0}`, `{1}` and so on. */
  getArguments(): readonly unknown[] {
    return this.arguments;
  }

  /** Shown when no bundle has a message for the code. */
  getDefaultMessage(): string | null {
    return this.defaultMessage;
  }
}

/** An error of one field. */
export class FieldError extends ObjectError {
  /** Such as `pets[0].name`. */
  readonly field: string;
  readonly #rejectedValue: unknown;

  constructor(error: ObjectError, field: string, rejectedValue: unknown) {
    super(error.objectName, error.code, error.arguments, error.defaultMessage);
    this.field = field;
    this.#rejectedValue = rejectedValue;
  }

  /** A path such as `address.city`. */
  getField(): string {
    return this.field;
  }

  getRejectedValue(): unknown {
    return this.#rejectedValue;
  }

  override getCodes(): string[] {
    const fields = [...new Set([this.field, this.field.replace(/\[[^\]]*\]/g, '')])];
    const specific = fields.map((field) => `${this.code}.${this.objectName}.${field}`);
    return [...specific, ...fields.map((field) => `${this.code}.${field}`), this.code];
  }
}

type Message = [defaultMessage?: string] | [args: readonly unknown[] | null, defaultMessage?: string];

/** The result of binding a form: its errors, and what the user typed. */
export class BindingResult {
  readonly #objectName: string;
  readonly #input: unknown;
  readonly #target: unknown;
  readonly #errors: ObjectError[] = [];
  /** By each name that `getFieldErrors` finds them under. A page asks once for each field of a long list. */
  readonly #byField = new Map<string, FieldError[]>();

  constructor(objectName: string, input: unknown, target?: unknown) {
    this.#objectName = objectName;
    this.#input = input;
    this.#target = target;
  }

  /** The form's name in the model. */
  getObjectName(): string {
    return this.#objectName;
  }

  /** The schema's output, or `null` if it refused the form. */
  getTarget(): unknown {
    return this.#target ?? null;
  }

  /** What the user typed; for a field that was not sent, what the form was laid over. */
  getFieldValue(field: string): unknown {
    return parseFieldPath(field).reduce(fieldOf, this.#input) ?? null;
  }

  /** Adds an error of the whole form. */
  reject(code: string, ...message: Message): void {
    this.addError(this.#describe(code, message));
  }

  /** Adds an error of one field. */
  rejectValue(field: string, code: string, ...message: Message): void {
    const error = this.#describe(code, message);
    this.addError(field === '' ? error : new FieldError(error, field, this.getFieldValue(field)));
  }

  addError(error: ObjectError): void {
    this.#errors.push(error);
    if (!(error instanceof FieldError)) return;
    const name = dotted(error.field);
    const groups = Array.from(name.matchAll(/\./g), ({ index }) => `${name.slice(0, index)}.*`);
    for (const key of new Set(['*', name, name.replace(/\.\d+$/, ''), ...groups])) {
      if (!this.#byField.has(key)) this.#byField.set(key, []);
      this.#byField.get(key)!.push(error);
    }
  }

  hasErrors(): boolean {
    return this.#errors.length > 0;
  }

  getErrorCount(): number {
    return this.#errors.length;
  }

  getAllErrors(): ObjectError[] {
    return [...this.#errors];
  }

  /** Whether there are errors of the whole form, as opposed to a field. */
  hasGlobalErrors(): boolean {
    return this.getGlobalErrorCount() > 0;
  }

  getGlobalErrorCount(): number {
    return this.getGlobalErrors().length;
  }

  /** The first error of the whole form. */
  getGlobalError(): ObjectError | null {
    return this.getGlobalErrors()[0] ?? null;
  }

  getGlobalErrors(): ObjectError[] {
    return this.#errors.filter((error) => !(error instanceof FieldError));
  }

  /** With no `field`, of any field. `'address.*'` takes all below `address`. */
  hasFieldErrors(field?: string): boolean {
    return this.getFieldErrorCount(field) > 0;
  }

  getFieldErrorCount(field?: string): number {
    return this.getFieldErrors(field).length;
  }

  /** The first error of `field`, or of any field. */
  getFieldError(field?: string): FieldError | null {
    return this.getFieldErrors(field)[0] ?? null;
  }

  /** Of all fields, of one, or of those that start alike: `'address.*'`. A list has the errors of its items. */
  getFieldErrors(field = '*'): FieldError[] {
    const wanted = dotted(field);
    if (!wanted.endsWith('*') || !/[^.]\*$/.test(wanted)) return [...(this.#byField.get(wanted) ?? [])];
    const start = wanted.slice(0, -1);
    const group = this.#byField.get(`${start.slice(0, start.lastIndexOf('.') + 1)}*`) ?? [];
    return group.filter((error) => dotted(error.field).startsWith(start));
  }

  #describe(code: string, [first, second]: Message): ObjectError {
    return typeof first === 'string'
      ? new ObjectError(this.#objectName, code, [], first)
      : new ObjectError(this.#objectName, code, first ?? [], second ?? null);
  }
}

/** One spelling for `prices[eur]`, `prices['eur']` and `prices.eur`. */
function dotted(field: string): string {
  if (!field.includes('[') && !field.includes(']')) return field;
  return field.replace(/\[['"]?/g, '.').replace(/['"]?\]/g, '');
}

const LISTED_ERRORS = 10;

/** A form or a body was refused by its schema, and the handler takes no `bindingResult()`. */
export class BindError extends TspagesError {
  override name = 'BindError';
  readonly bindingResult: BindingResult;

  constructor(result: BindingResult) {
    const problems = result
      .getAllErrors()
      .slice(0, LISTED_ERRORS)
      .map((error) => `${error instanceof FieldError ? `${error.field}: ` : ''}${error.defaultMessage ?? error.code}`);
    const { message, status } = mvcErrors.TSP_BINDING_FAILED;
    super('TSP_BINDING_FAILED', message(result.getObjectName(), problems.join('; ')), status);
    this.bindingResult = result;
  }
}

const attributeFor = memoize(200, (objectName) => `tspages.bindingResult.${objectName}`);

export function exposeBindingResult(request: HttpServletRequest, result: BindingResult): void {
  request.setAttribute(attributeFor(result.getObjectName()), result);
}

/** The result of binding the form `name` in this request, or `null` if it was not bound. */
export function bindingResultOf(request: HttpServletRequest, name: string): BindingResult | null {
  const result = request.getAttribute(attributeFor(name));
  return result instanceof BindingResult ? result : null;
}
