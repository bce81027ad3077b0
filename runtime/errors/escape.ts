import type { Catalogue } from './entry.ts';

export const escapeErrors = {} satisfies Catalogue;
