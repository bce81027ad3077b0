import type { Catalogue } from './entry.ts';

export const httpErrors = {} satisfies Catalogue;
