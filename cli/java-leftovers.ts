// Parts of a Java application that tspages does not read. Without a warning, it would silently behave differently.
import fs from 'node:fs';
import path from 'node:path';
import type { Layout } from '../runtime/support/layout.ts';
import { javaWebappOf } from '../app/app-folder.ts';

/** What takes the place of each element of web.xml. */
const SETTINGS = new Map([
  ['context-param', 'initParams'],
  ['servlet', 'servlets'],
  ['filter', 'filters'],
  ['listener', 'listeners'],
  ['error-page', 'errorPages'],
  ['welcome-file-list', 'welcomeFiles'],
  ['session-config', 'session'],
  ['mime-mapping', 'staticFiles.mimeTypes'],
  ['jsp-config', 'pages'],
  ['security-constraint', 'security; until then those paths are open to all'],
]);

const namesIn = (folder: string) => attempt(() => fs.readdirSync(folder)) ?? [];
const textOf = (file: string) => attempt(() => fs.readFileSync(file, 'utf8')) ?? '';

function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** Warnings, ready to print. */
export function javaLeftovers(layout: Layout): string[] {
  return [unservedWebapp, webXml, strayBundles].flatMap((find) => find(layout)).map((text) => `warning: ${text}`);
}

function unservedWebapp({ dir, documentRoot }: Layout): string[] {
  const folder = documentRoot === dir && javaWebappOf(dir);
  return folder
    ? [`${folder}/ is not the document root. Move it to webapp/; until then this whole folder is served.`]
    : [];
}

function webXml({ dir, documentRoot }: Layout): string[] {
  const file = path.join(documentRoot, 'WEB-INF/web.xml');
  const xml = textOf(file).replace(/<!--[^]*?(-->|$)/g, '');
  const rows = [...SETTINGS]
    .filter(([element]) => new RegExp(`<${element}[\\s>]`).test(xml))
    .map(([element, setting]) => `\n  <${element}>: ${setting}`);
  const name = path.relative(dir, file).replaceAll(path.sep, '/');
  return rows.length > 0
    ? [`${name} is not read. Say this in tspages.config.ts, and delete the file:${rows.join('')}`]
    : [];
}

/** A translation, or the default basename, tells a bundle from other properties. */
function strayBundles({ dir, documentRoot }: Layout): string[] {
  const webInf = path.join(documentRoot, 'WEB-INF');
  const inPlace = new Set(['classes', 'i18n'].flatMap((folder) => namesIn(path.join(webInf, folder))));
  const isStray = (name: string) => /(^messages|_[a-z]{2}(_[A-Z]{2})?)\.properties$/.test(name) && !inPlace.has(name);
  const resources = path.join(dir, 'src/main/resources');
  const folders = [
    webInf,
    resources,
    ...namesIn(resources)
      .filter((name) => !inPlace.has(name))
      .map((name) => path.join(resources, name)),
  ];
  return folders.flatMap((folder) => {
    const stray = namesIn(folder).filter(isStray).sort();
    const name = path.relative(dir, folder).replaceAll(path.sep, '/');
    return stray.length > 0
      ? `${stray.join(', ')} in ${name}/ will not be found. Bundles go under webapp/WEB-INF/classes/.`
      : [];
  });
}
