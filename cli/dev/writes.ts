import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { oneLine } from '../../runtime/support/create-logger.ts';
import { isWithin, relativePath } from '../../runtime/support/files.ts';
import type { Layout } from '../../runtime/support/layout.ts';

/** The functions that write a file, and which of their arguments names it. */
const WRITERS = { writeFile: 0, appendFile: 0, createWriteStream: 0, copyFile: 1, cp: 1, rename: 1 };

/** Says, once for each folder, that the application writes among its static files. A release would not hold those files. */
export function warnOfWrites({ dir, documentRoot }: Layout): void {
  if (documentRoot === dir) return;
  const warned = new Set<string>();
  const note = (target: unknown) => {
    const file = target instanceof URL ? fileURLToPath(target) : typeof target === 'string' ? path.resolve(target) : '';
    if (file === '' || !isWithin(documentRoot, file) || warned.size === warned.add(path.dirname(file)).size) return;
    const cure = "Keep such files outside it, with staticFiles: { folders: { '/uploads': 'data/uploads' } }.";
    console.warn(`warning: The application wrote ${oneLine(relativePath(dir, file))}, but webapp/ is source. ${cure}`);
  };
  for (const [owner, suffix] of [
    [fs, ''],
    [fs, 'Sync'],
    [fs.promises, ''],
  ] as const) {
    for (const [name, index] of Object.entries(WRITERS)) {
      const original = Reflect.get(owner, name + suffix) as ((...args: unknown[]) => unknown) | undefined;
      if (original) Reflect.set(owner, name + suffix, (...args: unknown[]) => (note(args[index]), original(...args)));
    }
  }
  syncBuiltinESMExports();
}
