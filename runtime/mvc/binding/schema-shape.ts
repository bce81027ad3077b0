import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import type { PathStep } from './field-path.ts';

/** What a schema says of its input. A form cannot tell a list of one from a single value; this can. */
export interface Shape {
  isList(steps: readonly PathStep[]): boolean;
}

interface JsonSchema {
  type?: string | string[];
  properties?: Record<string, JsonSchema>;
  additionalProperties?: JsonSchema | boolean;
  items?: JsonSchema;
  anyOf?: JsonSchema[];
  oneOf?: JsonSchema[];
  allOf?: JsonSchema[];
}

/** Reads the schema's Standard JSON Schema. Of one that has none, nothing is known to be a list. */
export function shapeOf(schema: StandardSchemaV1): Shape {
  let root: JsonSchema = {};
  try {
    const { jsonSchema } = schema['~standard'] as Partial<StandardJSONSchemaV1.Props>;
    root = jsonSchema?.input({ target: 'draft-2020-12', libraryOptions: { unrepresentable: 'any' } }) ?? {};
  } catch {
    // The specification lets a schema throw when JSON Schema cannot express it.
  }
  return {
    isList(steps) {
      let nodes = alternatives(root);
      for (const step of steps) nodes = nodes.flatMap((node) => alternatives(childOf(node, step)));
      const types = nodes.flatMap((node) => node.type ?? []);
      return types.includes('array') && !types.includes('string');
    },
  };
}

function alternatives(node: JsonSchema | boolean | undefined): JsonSchema[] {
  if (typeof node !== 'object') return [];
  return [node, ...[...(node.anyOf ?? []), ...(node.oneOf ?? []), ...(node.allOf ?? [])].flatMap(alternatives)];
}

function childOf(node: JsonSchema, step: PathStep): JsonSchema | boolean | undefined {
  if (typeof step === 'number' && node.items) return node.items;
  return node.properties && Object.hasOwn(node.properties, step) ? node.properties[step] : node.additionalProperties;
}
