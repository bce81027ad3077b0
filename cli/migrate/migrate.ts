// Makes the files of an application from a Java web project. It reads the project, and writes only to a scratch folder.
import { count } from '../terminal.ts';
import { defaultBasenames, findBundles } from './bundles.ts';
import { compileAndMark } from './compile-and-mark.ts';
import { filteredEncoding, findComponents } from './components.ts';
import { writeConfiguration } from './configuration.ts';
import { isBeforeEl, readDescriptors, taglibLocations } from './descriptors.ts';
import type { JavaProject } from './java-project.ts';
import { translatePages } from './java/translate-page.ts';
import { misnamedPages } from './misnamed-pages.ts';
import { otherLeftovers } from './other-leftovers.ts';
import { PageGroups } from './page-groups.ts';
import { finishPage, usualEncoding, type PageSettings } from './pages.ts';
import { reportOf } from './report.ts';
import { readSpring } from './spring.ts';
import { writeTaglibs } from './taglibs.ts';
import { isPage, readTemplate, Templates } from './templates.ts';
import type { Todo } from './todo.ts';
import { text } from './xml.ts';

export interface Migration {
  readonly files: Map<string, string | Buffer>;
  readonly summary: string;
  readonly todos: readonly Todo[];
}

export async function migrate(project: JavaProject, scratch: string, say: (step: string) => void): Promise<Migration> {
  const todos: Todo[] = [];
  const webFiles = new Map([...project.webFiles()].map(([name, file]) => [name, project.bytesOf(file)]));
  const files = new Map<string, string | Buffer>([...webFiles].map(([name, bytes]) => [`webapp${name}`, bytes]));
  const descriptors = readDescriptors(project, todos);
  const roots = descriptors.map(({ root }) => root);
  const found = findComponents(project, descriptors);
  const groups = new PageGroups(roots, [...webFiles.keys()].filter(isPage));
  const pageEncoding = groups.shared('page-encoding') ?? 'ISO-8859-1';
  const templates = readTemplates(webFiles, groups, pageEncoding);

  say(`Translating ${count(templates.all.length, 'template')}`);
  const { encoding, isForced } = filteredEncoding(found.filters);
  const sentIn = isForced ? encoding : text(roots, 'response-character-encoding');
  const texts = translate(templates, { groups, isOld: isBeforeEl(project, descriptors), sentIn }, todos);
  const spring = readSpring(project, todos);
  const bundles = findBundles(project, templates, defaultBasenames(roots, spring), todos);
  for (const [name, bytes] of bundles.files) files.set(`webapp/WEB-INF/classes/${name}`, bytes);
  const options = {
    escape: 'report' as const,
    pageEncoding,
    preludes: groups.sharedPreludes().filter((prelude) => webFiles.has(prelude)),
    trimDirectiveWhitespaces: groups.shared('trim-directive-whitespaces') === 'true' || undefined,
    bundle: bundles.bundle,
    taglibs: writeTaglibs(project, templates, taglibLocations(roots), files, todos),
  };

  say('Compiling the pages');
  const pages = await compileAndMark({ templates, texts, options, scratch }, files, todos);
  const responseEncoding = usualEncoding(templates, pageEncoding);
  const misnamed = misnamedPages(webFiles, roots, found.servlets);
  writeConfiguration({ found, descriptors, spring, pages, responseEncoding, misnamed }, files, todos);
  todos.push(...otherLeftovers(project, templates));
  const summary = summaryOf(templates, todos);
  files.set('MIGRATION.md', reportOf(todos, templates.pagesByTemplate(), summary));
  return { files, summary, todos };
}

function readTemplates(webFiles: ReadonlyMap<string, Buffer>, groups: PageGroups, pageEncoding: string): Templates {
  const paths = [...webFiles.keys()];
  const codas = paths.filter(isPage).flatMap((page) => groups.list(page, 'include-coda'));
  function read(path: string) {
    const bytes = webFiles.get(path);
    return bytes && readTemplate(path, bytes, (isPage(path) && groups.value(path, 'page-encoding')) || pageEncoding);
  }
  return new Templates([...paths, ...codas], read, (page) => groups.list(page, 'include-prelude'));
}

/** The new text of each template, by its path. */
function translate(templates: Templates, settings: PageSettings, todos: Todo[]): Map<string, string> {
  const translated = translatePages(templates, todos);
  return new Map(
    templates.all.map((each) => [
      each.path,
      finishPage(translated.get(each.path) ?? each.text, each, templates, settings),
    ]),
  );
}

function summaryOf({ all }: Templates, todos: readonly Todo[]): string {
  const marked = new Set(todos.filter(({ isMarker }) => isMarker).map(({ file }) => file)).size;
  return `${all.length - marked} of ${count(all.length, 'template')} have no marker.`;
}
