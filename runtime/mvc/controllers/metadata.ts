import { runtimeError } from '../../support/errors/index.ts';
import type { Argument } from '../arguments/argument.ts';
import type { MappingOptions } from '../mapping/conditions.ts';
import type { CorsOptions } from '../mapping/cors-options.ts';

// Without this symbol, code compiled by tsc gives decorators no metadata object. esbuild falls back to the same one.
(Symbol as { metadata?: symbol }).metadata ??= Symbol.for('Symbol.metadata');

export type ErrorClass<E = unknown> = abstract new (...args: never[]) => E;
export type Role = 'controller' | 'advice' | 'component';

/** What a method takes from its class unless it says otherwise. */
export interface Defaults {
  responseBody?: boolean;
  status?: number;
  cors?: CorsOptions;
  roles?: readonly string[];
}

export interface MethodMetadata extends Defaults {
  readonly name: string;
  /** Reads the method from an instance; this finds overrides and `#private` methods too. */
  readonly read: (instance: object) => unknown;
  readonly mappings: { options: MappingOptions; args: readonly Argument<unknown>[] }[];
  readonly handles: { errors: readonly ErrorClass[]; args: readonly Argument<unknown>[] }[];
  provides?: { name: string; args: readonly Argument<unknown>[] };
}

export interface ClassMetadata extends Defaults {
  role?: Role;
  prefixes?: readonly string[];
  sessionAttributes?: readonly string[];
  readonly methods: Map<string | symbol, MethodMetadata>;
}

const byMetadataObject = new WeakMap<object, ClassMetadata>();

export function classMetadata(context: DecoratorContext, decorator: string): ClassMetadata {
  if (!context.metadata) throw runtimeError('TSP_LEGACY_DECORATORS', decorator);
  let metadata = byMetadataObject.get(context.metadata);
  if (metadata === undefined) byMetadataObject.set(context.metadata, (metadata = { methods: new Map() }));
  return metadata;
}

export function methodMetadata(context: DecoratorContext, decorator: string): MethodMetadata {
  const { methods } = classMetadata(context, decorator);
  if (context.kind !== 'method' || context.static) {
    throw runtimeError(
      'TSP_DECORATOR_MISUSED',
      decorator,
      `belongs on an instance method, not on ${String(context.name)}`,
    );
  }
  let method = methods.get(context.name);
  if (method === undefined) {
    const { access } = context;
    method = { name: String(context.name), read: (instance) => access.get(instance), mappings: [], handles: [] };
    methods.set(context.name, method);
  }
  return method;
}

/** What the decorators said of a class. It has the methods and the `@RolesAllowed` of its base classes, but not their role or prefix. */
export function metadataOf(type: unknown): ClassMetadata | undefined {
  if (typeof type !== 'function' || !Object.hasOwn(type, Symbol.metadata)) return undefined;
  const own = type[Symbol.metadata];
  const chain: ClassMetadata[] = [];
  for (let link: object | null = own; link; link = Object.getPrototypeOf(link) as object | null) {
    const metadata = byMetadataObject.get(link);
    if (metadata !== undefined) chain.unshift(metadata);
  }
  const methods = new Map(chain.flatMap((metadata) => [...metadata.methods]));
  const roles = chain.findLast((metadata) => metadata.roles !== undefined)?.roles;
  return { ...(own && byMetadataObject.get(own)), methods, roles };
}
