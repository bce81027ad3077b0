import { CONSTANTS, membersOf, type Member } from './members.ts';
import type { Scope } from './scope.ts';
import { childrenOf, itemsOf, unknownSyntax, Untranslated, type Node } from './syntax.ts';
import {
  baseOf,
  defaultOf,
  isNumeric,
  isPrimitive,
  parametersOf,
  simpleName,
  typeNamed,
  unboxed,
  unknownClass,
} from './types.ts';
import { binary, cast, converted, numeric, primitive, printed, widest, type Value } from './values.ts';

/** What Java's patterns have and JavaScript's lack, or read otherwise. */
const JAVA_ONLY_PATTERN = /\\\\[pPQEAZzGhHRXv]|\(\?[a-z>-]|[*+?}]\+|&&|\[[^\]]*\[/;
const WIDER: Record<string, string[]> = { int: ['int'], long: ['int', 'long'], double: ['int', 'long', 'double'] };
const TYPEOF: Record<string, string> = { String: 'string', Boolean: 'boolean' };

/** Translates expressions, or throws `Untranslated`. */
export class Expressions {
  readonly #source: string;
  readonly #scope: Scope;

  constructor(source: string, scope: Scope) {
    this.#source = source;
    this.#scope = scope;
  }

  textOf(node: Node): string {
    return this.#source.slice(node.from, node.to);
  }

  typeOf(node: Node): string {
    return typeNamed(this.textOf(node), this.#scope.imports);
  }

  /** The code of a value for a variable of that type. */
  initializer(node: Node, type: string): string {
    if (node.name !== 'ArrayInitializer') return converted(this.value(node), type);
    return `[${itemsOf(node)
      .map((item) => this.initializer(item, type.slice(0, -2)))
      .join(', ')}]`;
  }

  value(node: Node): Value {
    const parts = childrenOf(node);
    const [first, second, third] = parts as [Node, Node, Node];
    const text = this.textOf(node);
    switch (node.name) {
      case 'null':
        return { code: 'null', type: 'null' };
      case 'BooleanLiteral':
        return { code: text, type: 'boolean' };
      case 'IntegerLiteral':
      case 'FloatingPointLiteral':
        return numberLiteral(text, node.name === 'IntegerLiteral');
      case 'StringLiteral':
      case 'CharacterLiteral':
        if (/^(?:[^\\]|\\\D)*\\\d/.test(text)) throw new Untranslated('Java with an octal escape');
        return { code: text, type: text[0] === '"' ? 'String' : 'char', isNeverNull: true, isLiteral: true };
      case 'Identifier':
        return this.#scope.read(text);
      case 'ParenthesizedExpression': {
        const inner = this.value(second);
        return { ...inner, code: `(${inner.code})` };
      }
      case 'BinaryExpression':
        return binary(this.value(first), this.textOf(second), this.value(third));
      case 'UnaryExpression': {
        const operator = this.textOf(first);
        const operand = this.value(second);
        if (operator === '!') return { code: `!${primitive(operand)}`, type: 'boolean' };
        const { code, type } = numeric(operand);
        return { code: operator + (/^[-+]/.test(code) ? ' ' : '') + code, type };
      }
      case 'UpdateExpression': {
        const isPrefix = first.name === 'UpdateOp';
        const { code, type } = this.#place(isPrefix ? second : first);
        if (!isNumeric(type)) throw new Untranslated(`Java that counts with a ${type}`);
        return { code: isPrefix ? this.textOf(first) + code : code + this.textOf(second), type };
      }
      case 'AssignmentExpression':
        return this.#assignment(first, this.textOf(second).slice(0, -1), third);
      case 'TernaryExpression':
        return ternary(this.value(first), this.value(third), this.value(parts.at(-1)!));
      case 'CastExpression':
        return cast(this.value(parts.at(-1)!), this.typeOf(second));
      case 'InstanceofExpression':
        if (!(this.typeOf(third) in TYPEOF) || parts.length > 3) break;
        return { code: `(typeof ${this.value(first).code} === '${TYPEOF[this.typeOf(third)]}')`, type: 'boolean' };
      case 'ArrayAccess': {
        const array = this.value(first);
        return { code: `java.at(${array.code}, ${numeric(this.value(third)).code})`, type: array.type.slice(0, -2) };
      }
      case 'ArrayCreationExpression':
        return this.#newArray(parts);
      case 'FieldAccess':
        return this.#field(node, first, this.textOf(parts.at(-1)!));
      case 'ObjectCreationExpression': {
        const name = this.textOf(second).replace(/\s*<[^]*/, '');
        if (parts.at(-1)!.name !== 'ArgumentList') throw new Untranslated('Java with an anonymous class');
        const type = this.typeOf(second);
        const made = this.#call(`new:${simpleName(name)}`, 'new', undefined, parts.at(-1)!);
        return type.includes('<') ? { ...made, type } : made;
      }
      case 'MethodInvocation':
        return this.#invocation(node, first);
    }
    throw unknownSyntax(node);
  }

  /** A variable, or an element whose index can be worked out twice. */
  #place(node: Node): Value {
    if (node.name === 'Identifier') return this.#scope.read(this.textOf(node), true);
    const [array, , index] = childrenOf(node) as [Node, Node, Node];
    if (node.name !== 'ArrayAccess' || /\+\+|--|[(=]/.test(this.textOf(node))) {
      throw new Untranslated('Java that assigns to a field or to a computed place');
    }
    const { code, type } = this.value(array);
    return { code: `${code}[java.index(${code}, ${numeric(this.value(index)).code})]`, type: type.slice(0, -2) };
  }

  #assignment(target: Node, operator: string, source: Node): Value {
    const place = this.#place(target);
    const given = this.value(source);
    if (operator === '') return { code: `${place.code} = ${converted(given, place.type)}`, type: place.type };
    const isSimple = /Literal$|^(Identifier|MethodInvocation|ParenthesizedExpression)$/.test(source.name);
    const result = binary(place, operator, isSimple ? given : { ...given, code: `(${given.code})` });
    return {
      code: `${place.code} = ${(isPrimitive(place.type) ? cast(result, place.type) : result).code}`,
      type: place.type,
    };
  }

  #newArray([, element, ...rest]: Node[]): Value {
    const dimensions = rest.filter(({ name }) => name === 'Dimension');
    const type = this.typeOf(element!) + '[]'.repeat(dimensions.length);
    if (rest.at(-1)!.name === 'ArrayInitializer') return { code: this.initializer(rest.at(-1)!, type), type };
    if (dimensions.length !== 1) throw new Untranslated('Java with an array of several dimensions');
    const length = numeric(this.value(childrenOf(dimensions[0]!)[1]!)).code;
    return { code: `new Array(${length}).fill(${defaultOf(type.slice(0, -2))})`, type };
  }

  /** The class that `node` names, unless it starts with a variable. */
  #className(node: Node): string | undefined {
    const text = this.textOf(node).replace(/\s/g, '');
    const [head = ''] = text.split('.');
    if (!/^[\w.]+$/.test(text) || this.#scope.has(head) || !/(^|\.)[A-Z]/.test(text)) return undefined;
    return simpleName((this.#scope.imports.get(head) ?? head) + text.slice(head.length));
  }

  #field(node: Node, owner: Node, name: string): Value {
    const className = this.#className(node);
    if (className !== undefined) {
      const [code, type] = CONSTANTS.get(className) ?? [];
      if (code === undefined) throw unknownClass(className.replace(/\.\w+$/, ''), this.#scope.imports);
      return { code, type: type! };
    }
    const { code, type } = this.value(owner);
    if (name !== 'length' || !type.endsWith('[]')) throw new Untranslated(`Java that reads ${type}.${name}`);
    return { code: `${code}.length`, type: 'int' };
  }

  #invocation(node: Node, first: Node): Value {
    const name = this.textOf(node.getChild('MethodName')!);
    const list = node.getChild('ArgumentList')!;
    if (first.name === 'MethodName') {
      if (name === 'getServletContext') return { code: 'application', type: 'ServletContext' };
      const method = this.#scope.read(`${name}()`);
      const [result = '', ...parameters] = method.type.split(' ');
      const args = itemsOf(list).map((item, index) => converted(this.value(item), parameters[index] ?? 'Object'));
      return { code: `${method.code}(${args.join(', ')})`, type: result };
    }
    const className = this.#className(first);
    if (className === 'Arrays' && name === 'asList') return asList(itemsOf(list).map((item) => this.value(item)));
    if (className !== undefined && !CONSTANTS.has(className))
      return this.#call(`static:${className}`, name, undefined, list);
    const receiver = this.value(first);
    return this.#call(baseOf(receiver.type), name, receiver, list);
  }

  #call(owner: string, name: string, receiver: Value | undefined, list: Node): Value {
    const candidates = [
      ...membersOf(owner, name),
      ...(receiver && !/\[\]|Double|Throwable/.test(receiver.type) ? membersOf('Object', name) : []),
    ];
    const what = `${owner.replace(/^\w+:/, '')}${name === 'new' ? '' : `.${name}`}`;
    if (candidates.length === 0) {
      throw new Untranslated(
        `Java that uses ${receiver || /^[A-Z]\w*\.\w+$/.test(what) ? what : what.replace(/\.\w+$/, '')}`,
      );
    }
    const args = itemsOf(list).map((item) => this.value(item));
    const [first = 'Object', second = 'Object'] = parametersOf(receiver?.type ?? '');
    const resolved = (type: string) => type.replace(/\b[EKV]\b/g, (letter) => (letter === 'V' ? second : first));
    for (const member of candidates) {
      const codes = argumentsFor(member, args, resolved);
      if (codes === undefined) continue;
      const code = member.code.replace(/\$(\d|name)/g, (_, key: string) =>
        key === 'name' ? name : [receiver?.code, ...codes][Number(key)]!,
      );
      return { code, type: resolved(member.result.replace('!', '')), isNeverNull: member.result.endsWith('!') };
    }
    throw new Untranslated(`Java that uses ${what}(${args.map(({ type }) => type).join(', ')})`);
  }
}

/** Their code, if they fit this overload. */
function argumentsFor(
  { parameters, code }: Member,
  args: Value[],
  resolved: (type: string) => string,
): string[] | undefined {
  if (parameters.length !== args.length) return undefined;
  const codes = args.map((value, index) => {
    const parameter = parameters[index]!;
    const { type, isLiteral } = value;
    const when = (fits: unknown) => (fits ? value.code : undefined);
    if (parameter === 'text') return printed(value);
    if (/^[*EKV]$/.test(parameter)) return converted(value, resolved(parameter));
    if (parameter === 'markup') return when(isLiteral);
    if (parameter === 'regex') return when(isLiteral && !JAVA_ONLY_PATTERN.test(value.code));
    if (parameter === 'replacement') return when(isLiteral && !/\\\\|\$(?![1-9])/.test(value.code));
    if (parameter === 'utf8') return when(/^"utf-?8"$/i.test(value.code));
    if (parameter === 'Iterable') return when(/^(List|Set|Collection|Array)$/.test(baseOf(type)));
    if (!isPrimitive(parameter)) return when(type === 'null' || baseOf(type) === parameter);
    return (WIDER[parameter] ?? [parameter]).includes(unboxed(type)) ? primitive(value) : undefined;
  });
  if (codes.includes(undefined)) return undefined;
  // An argument that is not a whole argument in the translation must keep together.
  const standsAlone = (index: number) =>
    !new RegExp(String.raw`\$${index + 1}(?![,)]| \})`).test(code) && code !== '$1';
  return codes.map((each, index) => (standsAlone(index) || /^[\w.]+$|^"[^"]*"$/.test(each!) ? each! : `(${each})`));
}

function numberLiteral(text: string, isWhole: boolean): Value {
  const digits = text.replaceAll('_', '').replace(isWhole ? /l$/i : /d$/i, '');
  const value = Number(isWhole ? digits.replace(/^0(?=\d)/, '0o') : digits);
  if (!(isWhole ? Number.isSafeInteger(value) : Number.isFinite(value)))
    throw new Untranslated('Java with a float or a very large number');
  const type = !isWhole ? 'double' : /l$/i.test(text) ? 'long' : 'int';
  return { code: String(type === 'int' && /^0./.test(digits) ? value | 0 : value), type };
}

function ternary(test: Value, yes: Value, no: Value): Value {
  const isNumber = isNumeric(yes.type) && isNumeric(no.type) && yes.type !== no.type;
  const types = [...new Set([yes.type, no.type])].filter((type) => type !== 'null');
  const type = isNumber ? widest(...types) : types.length === 1 ? types[0]! : 'Object';
  if (type === 'Object' && types.some((each) => /double|char/i.test(each)))
    throw new Untranslated('Java that chooses between values of two types');
  return {
    code: `${primitive(test)} ? ${yes.code} : ${no.code}`,
    type,
    isNeverNull: !!(yes.isNeverNull && no.isNeverNull),
  };
}

function asList(items: Value[]): Value {
  const { type = 'Object', code } = items[0] ?? {};
  if (items.length === 1 && type.endsWith('[]')) return { code: code!, type: `List<${type.slice(0, -2)}>` };
  const element = items.every((item) => item.type === type) ? type.replace('double', 'Double') : 'Object';
  return { code: `[${items.map((item) => item.code).join(', ')}]`, type: `List<${element}>` };
}
