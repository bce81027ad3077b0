import type { Catalogue } from './entry.ts';

export const pageErrors = {
  TSP_PROMISE_AS_TEXT: {
    message: () =>
      'A promise cannot be written as text. Await it in the controller, or in a scriptlet: <%= await value %>.',
  },
  TSP_FUNCTION_AS_TEXT: {
    message: (name: string) => `The function ${name} cannot be written as text. Call it: ${name}().`,
  },
} satisfies Catalogue;
