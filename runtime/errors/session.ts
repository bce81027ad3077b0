import type { Catalogue } from './entry.ts';

export const sessionErrors = {} satisfies Catalogue;
