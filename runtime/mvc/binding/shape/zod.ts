// Reads the definitions that zod 4 publishes for libraries.
import { ABSENT, choiceOf, has, instanceOf, NULL, refusesBlank, remembering, type Shape } from './shape.ts';

interface Definition extends Partial<Record<Child, ZodSchema>> {
  type: string;
  coerce?: boolean;
  format?: string;
  pattern?: RegExp;
  checks?: ZodSchema[];
  shape?: Record<string, ZodSchema>;
  entries?: object;
  values?: unknown[];
  options?: ZodSchema[];
  items?: ZodSchema[];
  getter?(): ZodSchema;
}

type Child = 'innerType' | 'element' | 'keyType' | 'valueType' | 'catchall' | 'rest' | 'left' | 'right' | 'in' | 'out';

export interface ZodSchema {
  _zod: { def: Definition; values?: Set<unknown>; bag?: { Class?: unknown } };
}

export const zodShape: (schema: ZodSchema | undefined) => Shape = remembering(
  ({ _zod: { def, values, bag } }: ZodSchema): Shape => {
    switch (def.type) {
      case 'string':
        return [{ kind: withChecks(def).some(isFormat) ? 'format' : 'text' }];
      case 'template_literal':
        return [{ kind: 'format' }];
      case 'number':
        return [{ kind: 'number', coerces: def.coerce, isWhole: withChecks(def).some(isInteger) }];
      case 'bigint':
      case 'boolean':
      case 'date':
        return [{ kind: def.type, coerces: def.coerce }];
      case 'file':
      case 'null':
        return [{ kind: def.type }];
      case 'undefined':
      case 'void':
        return [ABSENT];
      case 'never':
        return [];
      case 'enum':
      case 'literal':
        return choiceOf([...(values ?? [])]);
      case 'optional':
      case 'default':
      case 'prefault':
      case 'catch':
        return [...zodShape(def.innerType), ABSENT];
      case 'nullable':
        return [...zodShape(def.innerType), NULL];
      case 'nonoptional':
        return zodShape(def.innerType).filter((option) => option !== ABSENT);
      case 'readonly':
        return zodShape(def.innerType);
      case 'lazy':
        return zodShape(def.getter!());
      case 'union':
        return def.options!.flatMap(zodShape);
      case 'intersection':
        return [...zodShape(def.left), ...zodShape(def.right)];
      case 'pipe':
        return pipeShape(zodShape(def.in), zodShape(def.out));
      case 'array':
        return [{ kind: 'list', child: () => zodShape(def.element) }];
      case 'set':
        return [{ kind: 'set', child: () => zodShape(def.valueType) }];
      case 'tuple':
        return [{ kind: 'tuple', child: (step) => zodShape(def.items![Number(step)] ?? def.rest ?? undefined) }];
      case 'object': {
        const fields = def.shape!;
        const child = (step: string | number) => zodShape(Object.hasOwn(fields, step) ? fields[step] : def.catchall);
        return [{ kind: 'object', keys: Object.keys(fields), child }];
      }
      case 'record':
        return [{ kind: 'object', keys: [], child: () => zodShape(def.valueType) }];
      case 'map':
        return [{ kind: 'map', keys: [], key: zodShape(def.keyType), child: () => zodShape(def.valueType) }];
      default:
        return instanceOf(bag?.Class);
    }
  },
);

const withChecks = (def: Definition) => [def, ...(def.checks ?? []).map((check) => check._zod.def)];
const isInteger = ({ format = '' }: Definition) => format.includes('int');

function isFormat({ format, pattern }: Definition): boolean {
  return format === 'regex'
    ? refusesBlank(pattern)
    : /^(email|url|[a-z]*uid\d?|ulid|nanoid|date|datetime|time|duration|ipv\d|cidrv\d|e164|hostname)$/.test(
        format ?? '',
      );
}

function pipeShape(input: Shape, output: Shape): Shape {
  if (has(output, 'text', 'unknown') || !has(input, 'text')) return input;
  const kind = has(output, 'format', 'choice') ? 'format' : 'parsed';
  const takesBlank = output.some((option) => option.kind === 'choice' && option.values.includes(''));
  return takesBlank ? input : input.map((option) => (option.kind === 'text' ? { kind } : option));
}

/** Whether the schema runs code of the application's, which may give a promise. */
export function runsOwnCode(schema: ZodSchema, seen = new Set<unknown>()): boolean {
  if (seen.has(schema)) return false;
  seen.add(schema);
  const { def } = schema._zod;
  if (
    /^(custom|transform|lazy|promise)$/.test(def.type) ||
    'transform' in def ||
    ('check' in def && def.check === 'custom')
  )
    return true;
  const parts: unknown[] = [...Object.values(def).flat(), ...Object.values(def.shape ?? {})];
  return parts.some(
    (part) => typeof part === 'object' && part !== null && '_zod' in part && runsOwnCode(part as ZodSchema, seen),
  );
}
