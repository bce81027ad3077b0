import type { Catalogue } from './entry.ts';

export const containerErrors = {} satisfies Catalogue;
