import type { Markup } from '../../../runtime/support/markup.ts';
import type { javaLang } from '../../../runtime/page/el/java-lang.ts';

type Simple<T> = T extends Markup ? string : T extends bigint ? number : T extends (infer Each)[] ? Simple<Each>[] : T;

/** With results as an author thinks of them: markup is text, and a big number is a number. */
export type Simplified<Functions> = {
  [Name in keyof Functions]: Functions[Name] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Simple<Result>
    : Functions[Name];
};

type Statics<Name extends keyof typeof javaLang> = Simplified<(typeof javaLang)[Name]>;

// Interfaces, so that a message gives the class's name and not all its members.
interface Math extends Statics<'Math'> {}
interface Integer extends Statics<'Integer'> {}
interface Long extends Statics<'Long'> {}
interface Double extends Statics<'Double'> {}
interface Float extends Statics<'Float'> {}
interface JavaBoolean extends Statics<'Boolean'> {}
interface Character extends Statics<'Character'> {}
interface JavaString extends Statics<'String'> {}
interface System extends Statics<'System'> {}

export interface JavaClasses extends Record<keyof typeof javaLang, object> {
  Math: Math;
  Integer: Integer;
  Long: Long;
  Double: Double;
  Float: Float;
  Boolean: JavaBoolean;
  Character: Character;
  String: JavaString;
  System: System;
}
