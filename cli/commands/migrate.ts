import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { runtimeError } from '../../runtime/support/errors/index.ts';
import { isWithin } from '../../runtime/support/files.ts';
import { CONFIG_NAMES } from '../../runtime/support/layout.ts';
import { projectFiles } from '../init/project-files.ts';
import type { Invocation, Outcome } from '../invocation.ts';
import { openProject } from '../migrate/java-project.ts';
import { migrate } from '../migrate/migrate.ts';
import { UNESCAPED } from '../migrate/report.ts';
import { existsIn, refuseClashes, writeNew } from '../new-files.ts';
import { count } from '../terminal.ts';

export async function run({ source, dir }: Invocation): Promise<Outcome> {
  const project = openProject(source!);
  if (dir === source || isWithin(project.pathOf(project.webRoot), dir)) {
    throw runtimeError('TSP_MIGRATE', source!, 'the new application would lie among its files. Choose another folder');
  }
  refuseClashes(dir, [...CONFIG_NAMES, 'webapp', 'MIGRATION.md']);

  console.log(`Reading ${project.pathOf(project.webRoot)}`);
  const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'tspages-')));
  const { files, summary, todos } = await migrate(project, scratch, console.log).finally(() =>
    fs.rmSync(scratch, { recursive: true, force: true }),
  );
  refuseClashes(dir, files.keys());
  for (const [name, content] of Object.entries(projectFiles(path.basename(dir))))
    if (!existsIn(dir, name)) files.set(name, content);
  fs.mkdirSync(path.join(dir, 'webapp'), { recursive: true });
  for (const [name, content] of files) writeNew(dir, name, content);

  const itemsIn = (list: typeof todos) => new Set(list.map(({ what }) => what)).size;
  const guards = itemsIn(todos.filter(({ isGuard }) => isGuard));
  console.log(`\nWrote ${count(files.size, 'file')}. ${summary}`);
  console.log(`${path.join(dir, 'MIGRATION.md')} lists ${count(itemsIn(todos), 'item')} to do.`);
  if (guards > 0) console.log(`Requests behind ${count(guards, 'guard')} are refused until you write them.`);
  console.log(UNESCAPED);
  return 0;
}
