// Makes the files of an application from a Java web project. It reads the project, and writes only to a scratch folder.
import fs from 'node:fs';
import path from 'node:path';
import { buildPages } from '../../compiler/load/build-pages.ts';
import { relativePath, saveFile } from '../../runtime/support/files.ts';
import { count } from '../terminal.ts';
import { findBundles } from './bundles.ts';
import { filteredEncoding, findComponents, parametersOf } from './components.ts';
import { writeConfiguration } from './configuration.ts';
import { JAVA_SUPPORT } from './files/java-support.ts';
import type { JavaProject } from './java-project.ts';
import { translatePages } from './java/translate-page.ts';
import { markFault } from './mark-errors.ts';
import { otherLeftovers } from './other-leftovers.ts';
import { PageGroups } from './page-groups.ts';
import { finishPage, SUPPORT_MODULE, SUPPORT_PRELUDE, supportImport } from './pages.ts';
import { reportOf } from './report.ts';
import { readSpring } from './spring.ts';
import { writeTaglibs } from './taglibs.ts';
import { declaredCharset, isPage, readTemplate, Templates } from './templates.ts';
import type { Todo } from './todo.ts';
import { all, readXml, text } from './xml.ts';

/** A compilation shows one error of a page. After so many, the rest of the page is given up. */
const ROUNDS = 12;

export interface Migration {
  readonly files: Map<string, string | Buffer>;
  readonly summary: string;
  readonly todos: readonly Todo[];
}

export async function migrate(project: JavaProject, scratch: string, say: (step: string) => void): Promise<Migration> {
  const todos: Todo[] = [];
  const webFiles = project.webFiles();
  const files = new Map<string, string | Buffer>(
    [...webFiles].map(([name, file]) => [`webapp${name}`, project.bytesOf(file)]),
  );
  const descriptorFiles = [
    ...project.files.filter((file) => file === `${project.webRoot}WEB-INF/web.xml`),
    ...project.matching(/META-INF\/web-fragment\.xml$/),
  ];
  const descriptors = descriptorFiles.map((file) => ({ file, root: readXml(project.pathOf(file)) }));
  const roots = descriptors.map(({ root }) => root);
  const groups = new PageGroups(roots, [...webFiles.keys()].filter(isPage));
  const pageEncoding = groups.shared('page-encoding') ?? 'ISO-8859-1';
  const templates = new Templates(
    [...webFiles.keys(), ...[...webFiles.keys()].filter(isPage).flatMap((page) => groups.list(page, 'include-coda'))],
    (name) =>
      webFiles.has(name)
        ? readTemplate(
            name,
            files.get(`webapp${name}`) as Buffer,
            (isPage(name) && groups.value(name, 'page-encoding')) || pageEncoding,
          )
        : undefined,
    (page) => groups.list(page, 'include-prelude'),
  );

  say(`Translating ${count(templates.all.length, 'template')}`);
  const translated = translatePages(templates, todos);
  const isOld = descriptorFiles.length > 0 && /DTD Web Application 2\.[23]/.test(project.textOf(descriptorFiles[0]!));
  const found = findComponents(project, descriptors);
  const { encoding, isForced } = filteredEncoding(found.filters);
  const sentIn = isForced ? encoding : text(roots, 'response-character-encoding');
  const texts = new Map(
    templates.all.map((each) => [
      each.path,
      finishPage(translated.get(each.path) ?? each.text, each, templates, { groups, isOld, sentIn }),
    ]),
  );
  const locations = new Map(
    [...all(roots, 'taglib'), ...all(roots, 'jsp-config/taglib')].map((each) => [
      text(each, 'taglib-uri') ?? '',
      text(each, 'taglib-location') ?? '',
    ]),
  );
  const spring = readSpring(project, todos);
  const jstlBundle = Object.entries(parametersOf(roots, 'context-param')).find(([name]) =>
    name.endsWith('.fmt.localizationContext'),
  )?.[1];
  const bundles = findBundles(
    project,
    templates,
    jstlBundle ? [...new Set([jstlBundle, ...spring.basenames])] : spring.basenames,
    todos,
  );
  for (const [name, bytes] of bundles.files) files.set(`webapp/WEB-INF/classes/${name}`, bytes);
  const pages = {
    escape: 'report' as const,
    pageEncoding,
    preludes: [SUPPORT_PRELUDE, ...groups.sharedPreludes().filter((prelude) => webFiles.has(prelude))],
    trimDirectiveWhitespaces: groups.shared('trim-directive-whitespaces') === 'true' || undefined,
    bundle: bundles.bundle,
    taglibs: writeTaglibs(project, templates, locations, files, todos),
  };
  files.set(`webapp${SUPPORT_MODULE}`, JAVA_SUPPORT).set(`webapp${SUPPORT_PRELUDE}`, supportImport(SUPPORT_PRELUDE));

  const callsSupport = (name: string) => /\bjava\.\w+[(,)]/.test(texts.get(name)!);
  /** Preludes do not reach tag files. */
  const headOf = (name: string) => {
    const template = templates.all.find((each) => each.path === name)!;
    return name.endsWith('.tag') && templates.unitOf(template).some((each) => callsSupport(each.path))
      ? supportImport(name)
      : '';
  };
  const documentRoot = path.join(scratch, 'webapp');
  say('Compiling the pages');
  for (let round = 0; round < ROUNDS * 2; round++) {
    for (const { path: name, charset } of templates.all)
      files.set(`webapp${name}`, charset.encode(texts.get(name)! + headOf(name), true));
    for (const [name, content] of files)
      if (round === 0 || texts.has(name.replace(/^webapp/, ''))) saveFile(path.join(scratch, name), content);
    const outDir = path.join(scratch, '.tspages');
    fs.rmSync(outDir, { recursive: true, force: true });
    const { errors } = await buildPages({ dir: scratch, documentRoot, outDir, options: pages });
    const byFile = new Map(
      errors
        .map((error) => [`/${relativePath(documentRoot, error.file)}`, error] as const)
        .filter(([name]) => texts.has(name)),
    );
    if (byFile.size === 0) break;
    for (const [file, { span, code, message }] of byFile) {
      const before = texts.get(file)!;
      texts.set(
        file,
        markFault(
          before,
          { file, offset: span.start + Number(before.startsWith('\ufeff')), code, message },
          round >= ROUNDS,
          todos,
        ),
      );
    }
  }
  if (![...texts.keys()].some(callsSupport)) {
    pages.preludes.shift();
    for (const name of [SUPPORT_MODULE, SUPPORT_PRELUDE]) files.delete(`webapp${name}`);
  }

  const encodings = templates.all
    .filter((each) => isPage(each.path))
    .map(
      (page) =>
        declaredCharset(
          templates.unitOf(page).flatMap(({ pieces }) => pieces),
          true,
        )?.toUpperCase() ?? pageEncoding,
    );
  const usesOf = (encoding: string) => encodings.filter((each) => each === encoding).length;
  const [responseEncoding = 'UTF-8'] = [...new Set(encodings)].sort((a, b) => usesOf(b) - usesOf(a));
  writeConfiguration({ found, descriptors, spring, pages, responseEncoding }, files, todos);
  todos.push(...otherLeftovers(project, templates));
  const marked = new Set(todos.filter(({ isMarker }) => isMarker).map(({ file }) => file)).size;
  const summary = `${templates.all.length - marked} of ${count(templates.all.length, 'template')} have no marker.`;
  files.set('MIGRATION.md', reportOf(todos, templates.pagesByTemplate(), summary));
  return { files, summary, todos };
}
