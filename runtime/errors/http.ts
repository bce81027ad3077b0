import type { Catalogue } from './entry.ts';

export const httpErrors = {
  TSP_BAD_COOKIE: {
    message: (name: string, part: string) =>
      `The ${part} of the cookie ${JSON.stringify(name)} is not allowed in a cookie. Pass free text through encodeURIComponent.`,
  },
  TSP_UNKNOWN_CHARSET: {
    message: (name: string) => `There is no charset named ${JSON.stringify(name)}. Use a name such as UTF-8 or Cp1252.`,
  },
} satisfies Catalogue;
