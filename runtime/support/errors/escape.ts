import type { Catalogue } from './entry.ts';

export const escapeErrors = {
  TSP_VALUE_REFUSED: {
    message: (why: string) => `A value was left out of the page: ${why}.`,
  },
  TSP_PROMISE_IN_JSON: {
    message: (key: string) =>
      `${key ? `The member "${key}" of a value` : 'A value'} written into a script is a promise. Await it first.`,
  },
} satisfies Catalogue;
