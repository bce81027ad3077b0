import path from 'node:path';
import { findLayout } from '../../app/app-folder.ts';
import { loadEnv } from '../../app/env.ts';
import { buildApp } from '../../app/build/build-app.ts';
import type { CompileError } from '../../compiler/compile-error.ts';
import type { Layout } from '../../runtime/support/layout.ts';
import { describeError } from '../describe-failure.ts';
import type { Invocation, Outcome } from '../invocation.ts';
import { javaLeftovers } from '../java-leftovers.ts';
import { count, elapsedSince, paint } from '../terminal.ts';

export async function run(invocation: Invocation): Promise<Outcome> {
  const startedAt = performance.now();
  const layout = findLayout(invocation.dir);
  loadEnv(layout.dir, invocation.envFiles);
  const { standalone } = invocation.flags;
  const out = typeof standalone === 'string' ? path.resolve(standalone) : undefined;
  const built = await buildApp(layout, out, {
    onProgress: progressReporter(),
    onProblems: (warnings, errors) => printProblems(layout, warnings, errors),
    onWarning: (message) => console.error(`warning: ${message}\n`),
  });
  if (!built) return 1;
  const { pages, modules, staticFiles } = built;
  const contents = `${count(pages, 'page')}, ${count(modules, 'module')} and ${count(staticFiles, 'static file')}`;
  console.log(`Built ${contents} into .tspages/dist in ${elapsedSince(startedAt)}.`);
  if (out) console.log(`Wrote ${standalone}. Serve it with: node ${path.join(String(standalone), 'server.mjs')}`);
  return 0;
}

function printProblems(layout: Layout, warnings: CompileError[], errors: unknown[]): void {
  const notes = new Set(warnings.map((warning) => warning.describe(layout.dir, 'warning')));
  const failures = new Set(errors.map((error) => describeError(error, layout.dir)));
  for (const text of [...javaLeftovers(layout), ...notes, ...failures]) console.error(`${text}\n`);
  if (failures.size > 0) {
    console.error(paint('red', `The build failed with ${count(failures.size, 'error')}. .tspages/dist is unchanged.`));
  }
}

/** Says nothing during a short build, and then a line a second. */
function progressReporter(): (done: number, total: number) => void {
  let reportedAt = performance.now();
  return (done, total) => {
    if (performance.now() - reportedAt < 1000) return;
    reportedAt = performance.now();
    console.log(`Compiled ${done} of ${total} pages`);
  };
}
