import type { Catalogue } from './entry.ts';

export const escapeErrors = {
  TSP_VALUE_REFUSED: {
    message: (why: string) => `A value was left out of the page: ${why}.`,
  },
  TSP_ESCAPING_DIFFERS: {
    message: (where: string) =>
      `A value was written unescaped ${where}, and escaping would change it. If it is markup or code that you trust, wrap it in raw(…). If it is data, it is unsafe until pages.escape is true.`,
  },
  TSP_DATE_IN_ATTRIBUTE: {
    message: (pattern: string) =>
      `A Date prints in a form that the browser cannot read in this attribute. Write <fmt:formatDate value="…" pattern="${pattern}"/>.`,
  },
  TSP_PROMISE_IN_JSON: {
    message: (key: string) => `The JSON ${key ? `has a promise at "${key}"` : 'is a promise'}. Await it first.`,
  },
} satisfies Catalogue;
