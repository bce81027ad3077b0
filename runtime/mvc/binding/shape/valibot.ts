// A valibot schema is a plain object that describes itself.
import { ABSENT, choiceOf, has, instanceOf, NULL, refusesBlank, remembering, UNKNOWN, type Shape } from './shape.ts';

export interface ValibotSchema extends Partial<Record<'wrapped' | 'item' | 'key' | 'value' | 'rest', ValibotSchema>> {
  kind: string;
  type: string;
  pipe?: ValibotSchema[];
  entries?: Record<string, ValibotSchema>;
  items?: ValibotSchema[];
  options?: unknown[];
  literal?: unknown;
  class?: unknown;
  requirement?: unknown;
  operation?: unknown;
  async?: boolean;
  getter?(input: unknown): ValibotSchema;
}

export const valibotShape: (schema: ValibotSchema | undefined) => Shape = remembering(
  (schema: ValibotSchema): Shape => {
    if (schema.pipe === undefined) return plainShape(schema);
    const [first, ...steps] = schema.pipe;
    const kind = steps.map(textKindAfter).find(Boolean);
    const isWhole = steps.some(({ type }) => type.endsWith('integer'));
    return valibotShape(first).map((option) => {
      if (isWhole && option.kind === 'number') return { ...option, isWhole };
      return kind && option.kind === 'text' ? { kind } : option;
    });
  },
);

function textKindAfter(step: ValibotSchema): 'format' | 'parsed' | 'text' | undefined {
  if (step.operation === Number || step.operation === BigInt || /^to_(number|bigint|date)$/.test(step.type))
    return 'parsed';
  if (step.type === 'url' || (step.kind === 'validation' && refusesBlank(step.requirement))) return 'format';
  // The application's own function may have a use for a blank.
  if (step.type === 'transform' || step.type === 'raw_transform') return 'text';
  return step.kind === 'schema' && has(valibotShape(step), 'format') ? 'format' : undefined;
}

function plainShape(schema: ValibotSchema): Shape {
  const { type } = schema;
  switch (type) {
    case 'string':
      return [{ kind: 'text' }];
    case 'number':
    case 'bigint':
    case 'boolean':
    case 'date':
    case 'file':
    case 'null':
      return [{ kind: type }];
    case 'blob':
      return [{ kind: 'file' }];
    case 'undefined':
      return [ABSENT];
    case 'literal':
      return choiceOf([schema.literal]);
    case 'picklist':
    case 'enum':
      return choiceOf(schema.options!);
    case 'optional':
    case 'exact_optional':
      return [...valibotShape(schema.wrapped), ABSENT];
    case 'nullable':
      return [...valibotShape(schema.wrapped), NULL];
    case 'nullish':
      return [...valibotShape(schema.wrapped), NULL, ABSENT];
    case 'undefinedable':
      return valibotShape(schema.wrapped);
    case 'non_optional':
    case 'non_nullable':
    case 'non_nullish': {
      const refused = [type !== 'non_nullable' && 'absent', type !== 'non_optional' && 'null'];
      return valibotShape(schema.wrapped).filter(({ kind }) => !refused.includes(kind));
    }
    case 'lazy':
      // A getter that looks at its input has no one shape.
      return schema.async || schema.getter!.length > 0 ? UNKNOWN : valibotShape(schema.getter!(undefined));
    case 'union':
    case 'variant':
    case 'intersect':
      return (schema.options as ValibotSchema[]).flatMap(valibotShape);
    case 'array':
      return [{ kind: 'list', child: () => valibotShape(schema.item) }];
    case 'set':
      return [{ kind: 'set', child: () => valibotShape(schema.value) }];
    case 'record':
      return [{ kind: 'object', keys: [], child: () => valibotShape(schema.value) }];
    case 'map':
      return [{ kind: 'map', keys: [], key: valibotShape(schema.key), child: () => valibotShape(schema.value) }];
  }
  const { items, entries, rest } = schema;
  if (items) return [{ kind: 'tuple', child: (step) => valibotShape(items[Number(step)] ?? rest) }];
  if (entries === undefined) return instanceOf(schema.class);
  const child = (step: string | number) => valibotShape(Object.hasOwn(entries, step) ? entries[step] : rest);
  return [{ kind: 'object', keys: Object.keys(entries), child }];
}
