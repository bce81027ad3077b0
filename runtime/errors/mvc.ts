import type { Catalogue } from './entry.ts';

export const mvcErrors = {} satisfies Catalogue;
