import type { Catalogue } from './entry.ts';

export const elErrors = {
  TSP_EL_NOT_A_NUMBER: {
    message: (value: string) => `Cannot use ${value} as a number. In EL, + only adds: join text with +=.`,
  },
  TSP_EL_WRONG_TYPE: {
    message: (value: string, expected: string) => `Expected ${expected}, but got ${value}.`,
  },
  TSP_EL_NOT_COMPARABLE: {
    message: (left: string, right: string) =>
      `Cannot order ${left} and ${right}. Compare numbers, strings, dates, or objects that have compareTo().`,
  },
  TSP_EL_REMAINDER_BY_ZERO: {
    message: () => 'Cannot take the remainder of a division by zero.',
  },
  TSP_EL_BAD_INDEX: {
    message: (index: string) => `Cannot index an array by ${index}, which is neither a number nor a member.`,
  },
  TSP_EL_OUT_OF_RANGE: {
    message: (index: number, length: number) => `The index ${index} is out of range for the length ${length}.`,
  },
  TSP_EL_NOT_WRITABLE: {
    message: (key: string, base: string) => `Cannot set ${key} on ${base}.`,
  },
  TSP_EL_UNKNOWN_METHOD: {
    message: (name: string, base: string) => `There is no method ${name} on ${base}.`,
  },
  TSP_EL_NOT_A_FUNCTION: {
    message: (name: string, value: string) => `Cannot call ${name}: it is ${value}, not a function or a lambda.`,
  },
  TSP_EL_NO_VALUE: {
    message: (holder: string, advice: string) => `The ${holder} is empty. ${advice}`,
  },
  TSP_EL_BAD_REGEX: {
    message: (pattern: string, reason: string) => `Cannot use the regular expression ${pattern}: ${reason}.`,
  },
  TSP_BAD_PATTERN: {
    message: (kind: string, pattern: string, reason: string) => `Cannot use the ${kind} pattern ${pattern}: ${reason}.`,
  },
  TSP_CANNOT_PARSE: {
    message: (text: string, kind: string, example: string) => `Cannot read ${text} as a ${kind} such as ${example}.`,
  },
  TSP_BUNDLE_ENCODING: {
    message: (place: string, encoding: string) =>
      `${place}: these bytes are not valid ${encoding}. Save the bundle as UTF-8, or name its encoding on its first line: # pageEncoding=Cp1252`,
  },
  TSP_MESSAGE_NOT_FOUND: {
    message: (code: string, basename: string) =>
      `There is no message ${code} in ${basename}.properties or its translations, under WEB-INF/i18n/ or WEB-INF/classes/. Add it, or give the tag a text attribute.`,
  },
  TSP_FORM_OBJECT_MISSING: {
    message: (name: string) =>
      `The form's object ${name} is not in the model. Add it in the controller ({} for a blank form) or with <c:set scope="request">, and name it in <form:form modelAttribute="…">.`,
  },
  TSP_OPTION_OUTSIDE_SELECT: {
    message: () => 'form:option and form:options must run inside a form:select.',
  },
} satisfies Catalogue;
