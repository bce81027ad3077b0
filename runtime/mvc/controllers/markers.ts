// Each decorator works in two forms: the standard one, and the legacy one of `experimentalDecorators`.

/** What a legacy decorator gets in place of the method: the prototype. Any object but a function fits. */
type Prototype = object & { [Symbol.hasInstance]?: never };

/** Fits only a class of this `Type`. */
export type ClassMarker<Type = abstract new (...args: never[]) => unknown> = (
  type: Type,
  context?: ClassDecoratorContext,
) => void;

/** Fits only a method that can be called with `Values`. */
export type MethodMarker<Values extends readonly unknown[]> = (
  method: ((...args: Values) => unknown) | Prototype,
  context: ClassMethodDecoratorContext | string | symbol,
  descriptor?: { value?: (...args: Values) => unknown },
) => void;

/** Fits a class or a method. */
export type ClassOrMethodMarker = (
  target: unknown,
  context?: ClassDecoratorContext | ClassMethodDecoratorContext | string | symbol,
  descriptor?: PropertyDescriptor,
) => void;

/** A decorator of either form, which calls `mark` with a standard context. */
export function marker(mark: (context: DecoratorContext) => void): ClassOrMethodMarker {
  return (target, context, descriptor) => {
    mark(typeof context === 'object' ? context : legacyContext(target as object, context, descriptor));
  };
}

/** As much of a context as tspages reads. */
function legacyContext(target: object, name: string | symbol | undefined, descriptor: unknown): DecoratorContext {
  const isStatic = typeof target === 'function';
  const metadata = ownMetadata(isStatic ? target : target.constructor);
  if (name === undefined && descriptor === undefined) return { kind: 'class', metadata } as DecoratorContext;
  const isMethod = typeof (descriptor as PropertyDescriptor | undefined)?.value === 'function';
  const access = { get: (instance: object): unknown => Reflect.get(instance, name!) };
  return { kind: isMethod ? 'method' : 'field', name, static: isStatic, access, metadata } as DecoratorContext;
}

/** Makes the object that standard decorators would have given the class. It inherits from that of the base class. */
function ownMetadata(type: object): DecoratorMetadata {
  const read = () => Reflect.get(type, Symbol.metadata) as DecoratorMetadata | undefined;
  if (!Object.hasOwn(type, Symbol.metadata)) {
    const value: unknown = Object.create(read() ?? null);
    Object.defineProperty(type, Symbol.metadata, { value, configurable: true, writable: true });
  }
  return read()!;
}
