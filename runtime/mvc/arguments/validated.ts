import type { StandardSchemaV1 } from '@standard-schema/spec';
import { limitsOf } from '../../container/hosts/context-access.ts';
import { runtimeError } from '../../support/errors/index.ts';
import { andThen, type MaybePromise } from '../../support/maybe-promise.ts';
import { BindingResult, exposeBindingResult } from '../binding/binding-result.ts';
import { formatFieldPath } from '../binding/field-path.ts';
import { readForm } from '../binding/form.ts';
import { shapeOf, type Shape } from '../binding/schema-shape.ts';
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

function validated<T>(bind: Bindable['bind']): ValidatedArgument<T> {
  const argument: ValidatedArgument<T> & Bindable = {
    kind: 'validated',
    bind,
    resolve: (call: HandlerCall) => andThen(bind(call), (binding) => call.requireValid(binding) as T),
  };
  return argument;
}

/** The form as a nested object, checked by `schema`. It also becomes the model attribute `name`. */
export function modelAttribute<S extends StandardSchemaV1>(
  name: string,
  schema: S,
): ValidatedArgument<StandardSchemaV1.InferOutput<S>> {
  requireSchema(schema, `modelAttribute('${name}')`);
  let shape: Shape | undefined;
  return validated((call) => {
    const { request, model } = call;
    const base = model.getAttribute(name) ?? request.getSession(false)?.getAttribute(name);
    const limits = limitsOf(request.getServletContext());
    const form = readForm(request.getParameterMap(), base, (shape ??= shapeOf(schema)), limits);
    return andThen(validate(name, schema, form), (binding) => {
      const isRefused = binding.result.hasErrors();
      model.addAttribute(name, isRefused ? form : binding.value);
      if (isRefused) call.noteRefusedForm(form);
      exposeBindingResult(request, binding.result);
      return binding;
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
    return schema ? validate('body', schema, body) : { value: body, result: new BindingResult('body', body, body) };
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

function validate(name: string, schema: StandardSchemaV1, input: unknown): MaybePromise<BoundValue> {
  return andThen(schema['~standard'].validate(input), (outcome) => {
    if (!outcome.issues) return { value: outcome.value, result: new BindingResult(name, input, outcome.value) };
    const result = new BindingResult(name, input);
    for (const issue of outcome.issues) {
      const steps = Array.from(issue.path ?? [], (step) => (typeof step === 'object' ? step.key : step));
      const code = 'code' in issue && typeof issue.code === 'string' ? issue.code : 'invalid';
      result.rejectValue(formatFieldPath(steps), code, issue.message);
    }
    if (!result.hasErrors()) result.reject('invalid');
    return { value: undefined, result };
  });
}
