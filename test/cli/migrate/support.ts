import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { createApp, createFolder, install, runCli, type Files } from '../../support/app.ts';

export const tag = (name: string, ...content: string[]) => `<${name}>${content.join('')}</${name}>`;
export const component = (kind: string, name: string, className: string, pattern: string) =>
  tag(kind, tag(`${kind}-name`, name), tag(`${kind}-class`, className)) +
  tag(`${kind}-mapping`, tag(`${kind}-name`, name), tag('url-pattern', pattern));
export const constraint = (pattern: string, methods: string, roles: string) =>
  tag(
    'security-constraint',
    tag('web-resource-collection', tag('url-pattern', pattern), methods),
    tag('auth-constraint', roles),
  );

/** The application that `migrate` makes of a Java project. */
export async function migrated(files: Files) {
  const source = createFolder(files);
  const dir = install(createApp(), '@types/node');
  fs.rmdirSync(path.join(dir, 'webapp'));
  const { status, output } = await runCli(['migrate', source, dir]);
  assert.equal(status, 0, output);
  return { source, dir, output, read: (name: string) => fs.readFileSync(path.join(dir, name), 'utf8') };
}
