import fs from 'node:fs';
import path from 'node:path';
import { rename } from '../../../runtime/support/rename.ts';
import { unlessMissing } from '../../files.ts';
import { typesFolderOf } from './page-model.ts';

/** Makes `.tspages/types/` hold just `files`. An unchanged file is left alone, so that editors do not check again. */
export function saveTypes(dir: string, files: ReadonlyMap<string, string>): void {
  const folder = typesFolderOf(dir);
  for (const [file, text] of files) {
    if (unlessMissing(() => fs.readFileSync(file, 'utf8')) === text) continue;
    fs.mkdirSync(path.dirname(file), { recursive: true });
    const draft = `${file}.${process.pid}.tmp`;
    fs.writeFileSync(draft, text);
    rename(draft, file);
  }
  for (const name of unlessMissing(() => fs.readdirSync(folder, { recursive: true, encoding: 'utf8' })) ?? []) {
    const file = path.join(folder, name);
    if (file.endsWith('.d.ts') && !files.has(file)) fs.rmSync(file, { force: true });
  }
}
