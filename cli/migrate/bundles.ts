import { decodeText } from '../../runtime/support/decode-text.ts';
import { parametersOf } from './descriptors.ts';
import type { JavaProject } from './java-project.ts';
import type { SpringSettings } from './spring.ts';
import type { Templates } from './templates.ts';
import type { Todo } from './todo.ts';
import type { Element } from './xml.ts';

const CLASS_PATH =
  /^(?:.*\/)?(?:src\/main\/(?!webapp)[^/]+|WEB-INF\/classes)\/|^(?:.*\/)?WEB-INF\/|^(?:src|resources?|conf(?:ig)?)\//;
const LOCALE = /(_[a-z]{2,3}(?:_[A-Za-z]{2,4})?)?\.properties$/;
const MERGED = 'all-messages';

const asPath = (basename: string) => basename.replace(/^\/?(WEB-INF\/(classes\/)?)?/, '').replaceAll('.', '/');

/** JSTL's default bundle, and then Spring's. */
export function defaultBasenames(roots: readonly Element[], { basenames }: SpringSettings): string[] {
  const parameters = Object.entries(parametersOf(roots, 'context-param'));
  const ofJstl = parameters.find(([name]) => name.endsWith('.fmt.localizationContext'))?.[1];
  return ofJstl ? [...new Set([ofJstl, ...basenames])] : basenames;
}

/**
 * The bundles, by their paths under `WEB-INF/classes/`, and the basename of the default one. Other properties stay behind,
 * since they often hold passwords.
 */
export function findBundles(
  project: JavaProject,
  templates: Templates,
  defaults: readonly string[],
  todos: Todo[],
): { files: Map<string, Buffer>; bundle: string | undefined } {
  const found = project
    .matching(/\.properties$/)
    .filter((file) => CLASS_PATH.test(file))
    .map((file) => ({ file, name: file.replace(CLASS_PATH, '') }));
  const inPages = templates.all.flatMap(({ pieces }) =>
    pieces.flatMap((piece) => ('attributes' in piece && piece.attributes.get('basename')) || []),
  );
  const translated = found
    .filter(({ name }) => /_[a-z]{2}(_[A-Z]{2})?\.properties$/.test(name))
    .map(({ name }) => name.replace(LOCALE, ''));
  const wanted = new Set([...[...defaults, ...inPages, 'messages'].map(asPath), ...translated]);
  const isOf = (base: string, name: string) => name === `${base}.properties` || name.replace(LOCALE, '') === base;
  const files = new Map(
    found
      .filter(({ name }) => [...wanted].some((base) => isOf(base, name)))
      .map(({ file, name }) => [name, project.bytesOf(file)]),
  );

  const present = defaults.map(asPath).filter((base) => [...files.keys()].some((name) => isOf(base, name)));
  for (const base of defaults.filter((each) => !present.includes(asPath(each))))
    todos.push({ what: `The bundle ${base} was not found`, file: 'webapp/WEB-INF/classes/' });
  if (present.length < 2) return { files, bundle: present[0] };
  // There is one default bundle here. In a file a later key wins, and in Spring an earlier basename.
  for (const base of present.reverse()) {
    for (const [name, bytes] of [...files].filter(([each]) => isOf(base, each))) {
      const merged = MERGED + name.slice(base.length);
      const text = decodeText(bytes);
      files.set(
        merged,
        Buffer.from(
          `${files.get(merged)?.toString() ?? ''}${text.includes('\ufffd') ? bytes.toString('latin1') : text}\n\n`,
        ),
      );
    }
  }
  return { files, bundle: MERGED };
}
