import { createRequire } from 'node:module';
import type * as MimeTypes from 'mime-types';
import { extensionOf } from '../../http/uri.ts';

// Its table takes longer to load than the rest of the container.
let table: typeof MimeTypes | undefined;

export function mimeTypeOf(file: string, own: Readonly<Record<string, string>> = {}): string | null {
  const extension = extensionOf(file)?.toLowerCase();
  if (!extension) return null;
  if (Object.hasOwn(own, extension)) return own[extension]!;
  return (table ??= createRequire(import.meta.url)('mime-types') as typeof MimeTypes).lookup(extension) || null;
}
