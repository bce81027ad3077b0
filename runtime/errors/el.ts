import type { Catalogue } from './entry.ts';

export const elErrors = {} satisfies Catalogue;
