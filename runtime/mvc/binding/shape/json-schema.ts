// Reads Standard JSON Schema, which arktype and others give.
import type { StandardJSONSchemaV1 } from '@standard-schema/spec';
import { ABSENT, choiceOf, instanceOf, NULL, refusesBlank, remembering, UNKNOWN, type Shape } from './shape.ts';

type Node = JsonSchema | boolean | undefined;

interface JsonSchema extends Partial<Record<'anyOf' | 'oneOf' | 'allOf' | 'prefixItems', JsonSchema[]>> {
  $ref?: string;
  type?: string | string[];
  format?: string;
  pattern?: string;
  enum?: unknown[];
  const?: unknown;
  required?: string[];
  properties?: Record<string, JsonSchema>;
  patternProperties?: Record<string, JsonSchema>;
  additionalProperties?: Node;
  items?: Node;
  /** Ours, for what JSON Schema cannot say. */
  shape?: Shape;
}

interface Unsaid {
  base: JsonSchema;
  domain?: string;
  proto?: unknown;
  unit?: unknown;
}

/** How arktype is told what to write where JSON has no such type. */
const fallback = {
  default: ({ base }: Unsaid) => base,
  date: (): JsonSchema => ({ shape: [{ kind: 'date' }] }),
  proto: ({ proto }: Unsaid): JsonSchema => ({ shape: instanceOf(proto) }),
  domain: ({ domain }: Unsaid): JsonSchema => ({ shape: domain === 'bigint' ? [{ kind: 'bigint' }] : UNKNOWN }),
  unit: ({ unit }: Unsaid): JsonSchema => ({ shape: choiceOf([unit]) }),
};

export function jsonSchemaShape({ jsonSchema }: Partial<StandardJSONSchemaV1.Props>): Shape {
  let root: JsonSchema | undefined;
  try {
    root = jsonSchema?.input({ target: 'draft-2020-12', libraryOptions: { fallback } });
  } catch {
    // The specification lets a schema throw when JSON Schema cannot express it.
  }
  const read = (node: Node): Shape => (typeof node === 'object' ? readObject(node) : node ? UNKNOWN : []);
  const readObject = remembering((node: JsonSchema): Shape => {
    if (node.shape) return node.shape;
    if (node.$ref !== undefined) return read(resolve(root, node.$ref) ?? true);
    if (node.enum || 'const' in node) return choiceOf(node.enum ?? [node.const]);
    const members = [...(node.anyOf ?? []), ...(node.oneOf ?? []), ...(node.allOf ?? [])];
    if (node.type === undefined) return members.length > 0 ? members.flatMap(read) : UNKNOWN;
    return [node.type].flat().flatMap((type) => shapeOfType(type, node, read));
  });
  return read(root ?? true);
}

function resolve(root: unknown, reference: string): Node {
  const steps = reference
    .split('/')
    .map((step) => decodeURIComponent(step).replaceAll('~1', '/').replaceAll('~0', '~'));
  if (steps.shift() !== '#') return undefined;
  return steps.reduce((node, step) => (node as Record<string, unknown> | undefined)?.[step], root) as Node;
}

function shapeOfType(type: string, node: JsonSchema, read: (node: Node) => Shape): Shape {
  const { properties = {}, required = [], prefixItems } = node;
  switch (type) {
    case 'string':
      if (node.format === 'binary') return [{ kind: 'file' }];
      return [{ kind: node.format || (node.pattern && refusesBlank(new RegExp(node.pattern))) ? 'format' : 'text' }];
    case 'number':
    case 'integer':
      return [{ kind: 'number', isWhole: type === 'integer' }];
    case 'boolean':
      return [{ kind: 'boolean' }];
    case 'null':
      return [NULL];
    case 'array':
      return [
        {
          kind: prefixItems ? 'tuple' : 'list',
          child: (step) => read(prefixItems?.[Number(step)] ?? node.items ?? true),
        },
      ];
    case 'object': {
      const child = (step: string | number) => {
        if (!Object.hasOwn(properties, step))
          return read(node.additionalProperties ?? Object.values(node.patternProperties ?? {})[0]);
        return required.includes(String(step)) ? read(properties[step]) : [...read(properties[step]), ABSENT];
      };
      return [{ kind: 'object', keys: Object.keys(properties), child }];
    }
    default:
      return UNKNOWN;
  }
}
