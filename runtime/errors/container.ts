import type { Catalogue } from './entry.ts';

export const containerErrors = {
  TSP_SERVLET_NOT_READY: {
    message: (name: string) => `${name} has no configuration yet. Read it in init() or later, not in the constructor.`,
  },
} satisfies Catalogue;
