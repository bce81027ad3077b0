// Java's conversions and operators, on expressions that are translated already.
import { Untranslated } from './syntax.ts';
import { isNumeric, isPrimitive, unboxed, UNBOXED } from './types.ts';

/** A translated expression. Its code binds at least as tightly as the Java did. */
export interface Value {
  readonly code: string;
  readonly type: string;
  readonly isNeverNull?: boolean;
  readonly isLiteral?: boolean;
}

/** Java throws where null is used as a number. */
export const primitive = ({ code, type }: Value): string => (type in UNBOXED ? `java.notNull(${code})` : code);

/** The value as Java prints it. */
export function printed({ code, type, isNeverNull }: Value): string {
  if (type === 'char' || (type === 'String' && isNeverNull)) return code;
  if (unboxed(type) === 'double') return `java.decimal(${code})`;
  if (/Double|Entry|\[\]|^Throwable|^Cookie|^void/.test(type)) throw new Untranslated(`Java that prints a ${type}`);
  return isPrimitive(type) ? `String(${code})` : `java.text(${code})`;
}

/** For a variable or a parameter of that type. */
export function converted(value: Value, type: string): string {
  if (value.type === 'void') throw new Untranslated("Java that uses the result of a collection's add or remove");
  if (isNumeric(type)) return isPrimitive(type) ? numeric(value).code : value.code;
  if (type === 'char' && value.type !== 'char') throw new Untranslated('Java that makes a character from a number');
  return type === 'boolean' ? primitive(value) : value.code;
}

export function numeric(value: Value): Value {
  if (value.type === 'char') return { code: `(${value.code}).charCodeAt(0)`, type: 'int' };
  if (!isNumeric(value.type)) throw new Untranslated(`Java that uses a ${value.type} as a number`);
  return { code: primitive(value), type: unboxed(value.type) };
}

export function cast(value: Value, type: string): Value {
  if (!isPrimitive(type)) {
    return {
      code:
        /^(String|Integer|Long|Double|Boolean)$/.test(type) && value.type === 'Object'
          ? `java.as${type}(${value.code})`
          : `(${value.code} as any)`,
      type,
    };
  }
  if (value.type === 'Object') {
    const boxed = Object.keys(UNBOXED).find((name) => UNBOXED[name] === type) ?? 'String';
    return { code: `java.notNull(java.as${boxed}(${value.code}))`, type };
  }
  if (type === 'boolean' || type === value.type) return { code: primitive(value), type };
  const from = numeric(value);
  if (type === 'char') return { code: `String.fromCharCode(${from.code})`, type };
  if (type === 'double' || from.type === 'int') return { code: from.code, type };
  return {
    code: `${type === 'long' ? 'Math.trunc' : from.type === 'long' ? 'java.int' : 'java.toInt'}(${from.code})`,
    type,
  };
}

export const widest = (...types: string[]): string =>
  ['double', 'long'].find((type) => types.map(unboxed).includes(type)) ?? 'int';

export function binary(left: Value, operator: string, right: Value): Value {
  const types = [left.type, right.type];
  const truth = (code: string) => ({ code, type: 'boolean' });
  if (operator === '+' && types.includes('String')) {
    const part = (value: Value) => (/^(int|long|boolean)$/.test(value.type) ? value.code : printed(value));
    return { code: `${part(left)} + ${part(right)}`, type: 'String', isNeverNull: true };
  }
  if (operator === '&&' || operator === '||') return truth(`${primitive(left)} ${operator} ${primitive(right)}`);
  if (operator === '==' || operator === '!=') {
    if (types.includes('null')) return truth(`${left.code} ${operator} ${right.code}`);
    if (!types.some(isPrimitive)) throw new Untranslated('Java that compares objects or strings with ==');
    if (!types.some(isNumeric)) return truth(`${primitive(left)} ${operator}= ${primitive(right)}`);
    return truth(`${numeric(left).code} ${operator}= ${numeric(right).code}`);
  }
  const [a, b] = [numeric(left).code, numeric(right).code];
  if (/^[<>]=?$/.test(operator)) return truth(`${a} ${operator} ${b}`);
  const type = widest(...types);
  const plain = `${a} ${operator} ${b}`;
  if (type === 'double') return { code: plain, type };
  if (operator === '/') return { code: `java.divide(${a}, ${b})`, type };
  if (operator === '%') return { code: `java.remainder(${a}, ${b})`, type };
  if (type === 'int') return { code: operator === '*' ? `Math.imul(${a}, ${b})` : `java.int(${plain})`, type };
  if (!/^[-+*]$/.test(operator)) throw new Untranslated(`Java that uses ${operator} on a long`);
  return { code: `java.long(${plain})`, type };
}
