import type { Catalogue } from './entry.ts';

export const pageErrors = {
  TSP_PROMISE_AS_TEXT: {
    message: () =>
      'A promise cannot be written as text. Await it in the controller, or in a scriptlet: <%= await value %>.',
  },
  TSP_FUNCTION_AS_TEXT: {
    message: (name: string) => `The function ${name} cannot be written as text. Call it: ${name}().`,
  },
  TSP_NOT_A_PAGE: {
    message: (path: string) => `${path} is not a page: the name of one ends in .tsp or .jsp.`,
  },
  TSP_PAGE_NOT_FOUND: {
    message: (path: string) => `There is no page or file at ${path}.`,
  },
  TSP_FRAGMENT_NOT_FOUND: {
    status: 404,
    message: (name: string, path: string) => `${path} has no <tsp:fragment name=${JSON.stringify(name)}>.`,
  },
  TSP_FRAGMENT_MISPLACED: {
    message: () =>
      'A fragment was handed on to a tag that writes it in another place, such as a script or an attribute, than its ' +
      'values were escaped for. Hand it on inside <jsp:attribute> with <jsp:invoke>, so that the compiler can follow it.',
  },
  TSP_INCLUDE_MISPLACED: {
    message: (path: string, kind: string) =>
      `${path} writes values escaped as ${kind}, but is included in a script or style. ` +
      'Give it the matching contentType, or include it with <%@ include %>.',
  },
  TSP_TAGS_TOO_DEEP: {
    message: (limit: number, chain: string) =>
      `Tags call one another more than ${limit} deep (limits.maxDispatchDepth): ${chain}`,
  },
  TSP_BUFFER_OVERFLOW: {
    message: (size: number) => `The page wrote more than its buffer of ${size} bytes, and has autoFlush="false".`,
  },
  TSP_ALREADY_FLUSHED: {
    message: () => 'out.clear() came after part of the page was sent. Use out.clearBuffer(), or a larger buffer.',
  },
  TSP_NO_SESSION_SCOPE: {
    message: () => 'This page has session="false", so it cannot write to the session scope.',
  },
  TSP_BAD_SCOPE: {
    message: (scope: string) => `${scope} is not a scope. Use pageContext.PAGE_SCOPE, REQUEST_SCOPE and the like.`,
  },
  TSP_NAME_NOT_FOUND: {
    message: (name: string) => `No scope has an attribute named ${name}.`,
  },
  TSP_BEAN_CLASS_MISSING: {
    message: (name: string, javaClass: string) =>
      `There is no attribute named ${name}, and jsp:useBean cannot make a ${javaClass}. ` +
      'Import a class of that name in <%! … %>, or set the attribute before the page runs.',
  },
  TSP_BAD_TAG_VALUE: {
    message: (attribute: string, expected: string, found: string) => `${attribute} takes ${expected}, not ${found}.`,
  },
  TSP_MISSING_EXPORT: {
    message: (name: string, specifier: string, known: string) =>
      `${specifier} has no export named ${name}. It exports: ${known}.`,
  },
  TSP_NEEDS_CONTAINER: {
    message: (path: string, status: number) =>
      `${path} answered with status ${status}, but it is rendered without a server, where only its text counts.`,
  },
} satisfies Catalogue;
