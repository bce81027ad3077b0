import { checkApp } from '../../compiler/check/check.ts';
import { saveTypes } from '../../compiler/check/views/save-types.ts';
import { findLayout } from '../../app/app-folder.ts';
import { checkModules } from '../../app/build/check-modules.ts';
import type { Layout } from '../../runtime/support/layout.ts';
import { describeError } from '../describe-failure.ts';
import type { Invocation, Outcome } from '../invocation.ts';
import { javaLeftovers } from '../java-leftovers.ts';
import { count, elapsedSince, paint } from '../terminal.ts';

export async function run(invocation: Invocation): Promise<Outcome> {
  const startedAt = performance.now();
  const layout = findLayout(invocation.dir);
  const { dir } = layout;
  const { pages, tags, errors, warnings, general, views, importers } = await checkApp(layout);

  const notes = [...javaLeftovers(layout), ...warnings.map((warning) => warning.describe(dir, 'warning'))];
  if (!views.knowsAllNames) {
    notes.push("warning: A view resolver's prefix or suffix is not a literal, so view() is not checked for its pages.");
  }
  try {
    saveTypes(dir, views.files);
  } catch (error) {
    // They are only for editors, and a checkout may be read-only.
    notes.push(`warning: The types of the views could not be saved: ${(error as Error).message}`);
  }
  const failures = [...general, ...errors.map((error) => error.describe(dir))];
  // An import that TypeScript cannot find would be reported twice.
  if (failures.length === 0) notes.push(...(await moduleWarnings(layout, importers)));
  for (const text of [...notes, ...failures]) console.log(`${text}\n`);

  const found = [
    failures.length > 0 ? count(failures.length, 'error') : 'no errors',
    ...(notes.length > 0 ? [count(notes.length, 'warning')] : []),
  ];
  const summary = `Checked ${count(pages, 'page')} and ${count(tags, 'tag file')} in ${elapsedSince(startedAt)}: ${found.join(', ')}.`;
  console.log(paint(failures.length > 0 ? 'red' : 'green', summary));
  return failures.length > 0 ? 1 : 0;
}

async function moduleWarnings(layout: Layout, importers: string[]): Promise<string[]> {
  const { errors, warnings } = await checkModules(layout, importers);
  const described = errors.map((error) =>
    describeError(error, layout.dir).replace(/\berror(?= TSP_)|^tspages(?=:)/, 'warning'),
  );
  return [...new Set(described), ...Array.from(warnings, (warning) => `warning: ${warning}`)];
}
