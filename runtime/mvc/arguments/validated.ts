import type { StandardSchemaV1 } from '@standard-schema/spec';
import { limitsOf } from '../../container/hosts/context-access.ts';
import { runtimeError } from '../../support/errors/index.ts';
import { andThen, type MaybePromise } from '../../support/maybe-promise.ts';
import { withRestOf } from '../binding/base-object.ts';
import { keysOf } from '../binding/shape/shape.ts';
import { BindingResult, exposeBindingResult } from '../binding/binding-result.ts';
import { formatFieldPath } from '../binding/field-path.ts';
import { filesOf } from '../binding/files.ts';
import { readForm, type Form } from '../binding/form.ts';
import { conventionsOf } from '../binding/read-text.ts';
import { shapeOf, validateWith } from '../binding/schema.ts';
import { isMultipart } from '../strategies/multipart-resolver.ts';
import type { HandlerCall } from '../controllers/handler-call.ts';
import type { BindingResultArgument, ValidatedArgument } from './argument.ts';

export interface BoundValue {
  /** `undefined` if the schema refused. */
  readonly value: unknown;
  readonly result: BindingResult;
}

/** The argument list decides what becomes of a refusal: a 400, or the handler's `bindingResult()`. */
export interface Bindable {
  bind(call: HandlerCall): MaybePromise<BoundValue>;
}

const NO_FILES = new Map<string, File[]>();

function validated<T>(bind: Bindable['bind']): ValidatedArgument<T> {
  const argument: ValidatedArgument<T> & Bindable = {
    kind: 'validated',
    bind,
    resolve: (call: HandlerCall) => andThen(bind(call), (binding) => call.requireValid(binding) as T),
  };
  return argument;
}

/**
 * The form as a nested object, checked by `schema`. It also becomes the model attribute `name`.
 *
 * @example
 * route('POST /pets', [modelAttribute('pet', petSchema), bindingResult()], (pet) => (pet ? 'redirect:/pets' : 'pets/form'));
 */
export function modelAttribute<S extends StandardSchemaV1>(
  name: string,
  schema: S,
): ValidatedArgument<StandardSchemaV1.InferOutput<S>> {
  requireSchema(schema, `modelAttribute('${name}')`);
  return validated((call) => {
    const { request, model } = call;
    const base = model.getAttribute(name) ?? request.getSession(false)?.getAttribute(name);
    const limits = limitsOf(request.getServletContext());
    const shape = shapeOf(schema);
    return andThen(isMultipart(request) ? filesOf(request, shape, limits.maxBindingDepth) : NO_FILES, (files) => {
      const form = readForm([...request.getParameterMap(), ...files], base, shape, conventionsOf(request), limits);
      return andThen(validate(name, schema, form), (binding) => {
        const isValid = !binding.result.hasErrors();
        const attribute = isValid ? binding.value : form.typed;
        model.addAttribute(name, attribute);
        call.noteForm(attribute, binding.result, () =>
          isValid ? withRestOf(base, keysOf(shape), attribute) : attribute,
        );
        exposeBindingResult(request, binding.result);
        return binding;
      });
    });
  });
}

/** The body, read by a message converter: JSON, unless more were added. `schema` checks and types it. */
export function requestBody(): ValidatedArgument<unknown>;
export function requestBody<S extends StandardSchemaV1>(schema: S): ValidatedArgument<StandardSchemaV1.InferOutput<S>>;
export function requestBody(schema?: StandardSchemaV1): ValidatedArgument<unknown> {
  if (schema !== undefined) requireSchema(schema, 'requestBody()');
  return validated(async (call) => {
    const body = await call.bodies.read(call.request, call.response);
    if (body == null) throw runtimeError('TSP_MISSING_ARGUMENT', "request's body");
    return schema
      ? validate('body', schema, { typed: body, value: body, problems: new Map() })
      : { value: body, result: new BindingResult('body', body, body) };
  });
}

/** The errors of the `modelAttribute` or `requestBody` before it. With it, the handler runs even if there are some. */
export function bindingResult(): BindingResultArgument<BindingResult> {
  return {
    kind: 'bindingResult',
    resolve() {
      throw runtimeError('TSP_BAD_MAPPING', 'this handler', 'bindingResult() must stand in the argument list itself');
    },
  };
}

function requireSchema(schema: StandardSchemaV1, what: string): void {
  if (typeof schema?.['~standard']?.validate !== 'function') {
    throw runtimeError('TSP_BAD_MAPPING', what, 'it takes a Standard Schema, such as one of zod, valibot or arktype');
  }
}

/** The libraries' own words for a wrong type, which speak of strings and `undefined` to someone who typed `12,5`. */
const WRONG_TYPE = /^Invalid (input|type|key)\b|must be .*\(was .*\)$|^must be an? \w+$/;

function validate(name: string, schema: StandardSchemaV1, { typed, value, problems }: Form): MaybePromise<BoundValue> {
  return andThen(validateWith(schema, value), (outcome) => {
    if (!outcome.issues) return { value: outcome.value, result: new BindingResult(name, typed, outcome.value) };
    const result = new BindingResult(name, typed);
    for (const issue of outcome.issues) {
      const field = formatFieldPath(
        Array.from(issue.path ?? [], (step) => (typeof step === 'object' ? step.key : step)),
      );
      const code = 'code' in issue && typeof issue.code === 'string' ? issue.code : 'invalid';
      const problem = problems.get(field) ?? problems.get(field.replace(/\.(\d+)/g, '[$1]'));
      result.rejectValue(field, code, problem && WRONG_TYPE.test(issue.message) ? problem : issue.message);
    }
    if (!result.hasErrors()) result.reject('invalid');
    return { value: undefined, result };
  });
}
