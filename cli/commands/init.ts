import fs from 'node:fs';
import path from 'node:path';
import { CONFIG_NAMES } from '../../runtime/support/layout.ts';
import { addScripts } from '../init/add-scripts.ts';
import { APPLICATION_FILES } from '../init/application-files.ts';
import { projectFiles } from '../init/project-files.ts';
import type { Invocation, Outcome } from '../invocation.ts';
import { existsIn, refuseClashes, writeNew } from '../new-files.ts';

export function run({ dir }: Invocation): Outcome {
  const exists = (name: string) => existsIn(dir, name);
  // Half of this application mixed into another would not work. A project's own settings are simply kept.
  refuseClashes(dir, [...CONFIG_NAMES, ...Object.keys(APPLICATION_FILES)]);

  const hadPackage = exists('package.json');
  for (const [name, content] of Object.entries({ ...projectFiles(path.basename(dir)), ...APPLICATION_FILES })) {
    const isKept = exists(name);
    if (!isKept) writeNew(dir, name, content);
    console.log(`  ${isKept ? 'kept ' : 'wrote'} ${name}`);
  }

  const ignored = fs.readFileSync(path.join(dir, '.gitignore'), 'utf8');
  // Secrets must not be committed because the project had a .gitignore already.
  if (!/^\/?\*?\.env\*?\s*$/m.test(ignored) && !ignored.includes('\0')) {
    fs.appendFileSync(path.join(dir, '.gitignore'), `${/(^|\n)$/.test(ignored) ? '' : '\n'}.env\n`);
    console.log('  added .env to .gitignore');
  }
  const added = hadPackage ? addScripts(path.join(dir, 'package.json')) : [];
  if (added.length > 0) console.log(`  added scripts to package.json: ${added.join(', ')}`);
  const folder = path.relative(process.cwd(), dir);
  const steps = [
    ...(folder ? [`cd ${/^[\w./\\-]+$/.test(folder) ? folder : `"${folder}"`}`] : []),
    ...(exists('node_modules/tspages') ? [] : [hadPackage ? 'npm install tspages' : 'npm install']),
    hadPackage && !added.includes('dev') ? 'npx tspages dev' : 'npm run dev',
  ];
  console.log(`\nNext:\n${steps.map((step) => `  ${step}`).join('\n')}`);
  return 0;
}
