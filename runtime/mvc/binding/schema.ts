import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { MaybePromise } from '../../support/maybe-promise.ts';
import { jsonSchemaShape } from './shape/json-schema.ts';
import { remembering, type Shape } from './shape/shape.ts';
import { valibotShape, type ValibotSchema } from './shape/valibot.ts';
import { runsOwnCode, zodShape, type ZodSchema } from './shape/zod.ts';

type Outcome = StandardSchemaV1.Result<unknown>;

interface AsyncParser {
  safeParseAsync(value: unknown): Promise<{ data?: unknown; error?: StandardSchemaV1.FailureResult }>;
}

export const shapeOf: (schema: StandardSchemaV1) => Shape = remembering((schema: StandardSchemaV1) => {
  if ('_zod' in schema) return zodShape(schema as ZodSchema);
  const standard = schema['~standard'];
  return standard.vendor === 'valibot' && 'kind' in schema
    ? valibotShape(schema as unknown as ValibotSchema)
    : jsonSchemaShape(standard);
});

const mayWait = new WeakMap<StandardSchemaV1, boolean>();

export function validateWith(schema: StandardSchemaV1, value: unknown): MaybePromise<Outcome> {
  // zod's standard entry runs an async check twice, and leaves the first run's rejection unhandled.
  if (!mayWait.has(schema)) {
    const isZod = schema['~standard'].vendor === 'zod' && 'safeParseAsync' in schema;
    mayWait.set(schema, isZod && (!('_zod' in schema) || runsOwnCode(schema as ZodSchema)));
  }
  if (!mayWait.get(schema)) return schema['~standard'].validate(value);
  const parsing = (schema as StandardSchemaV1 & AsyncParser).safeParseAsync(value);
  return parsing.then(({ data, error }) => (error ? { issues: error.issues } : { value: data }));
}
