import type { Catalogue } from './entry.ts';

export const escapeErrors = {
  TSP_VALUE_REFUSED: {
    message: (why: string) => `A value was left out of the page: ${why}.`,
  },
  TSP_PROMISE_IN_JSON: {
    message: (key: string) => `The JSON ${key ? `has a promise at "${key}"` : 'is a promise'}. Await it first.`,
  },
} satisfies Catalogue;
