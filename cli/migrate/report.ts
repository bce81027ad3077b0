import { count } from '../terminal.ts';
import type { Todo } from './todo.ts';

export const UNESCAPED = 'Values are written unescaped, as on Tomcat, until you turn escaping on.';

/** Text from the old project stays text. */
const escaped = (text: string) => text.replace(/\s+/g, ' ').replace(/[\\`*_<>[\]&#|]/g, '\\$&');
const placeOf = ({ file, line }: Todo) => `${file.startsWith('/') ? `webapp${file}` : file}${line ? `:${line}` : ''}`;

/** MIGRATION.md: guards first, since they block every page behind them, then by the number of pages that an item blocks. */
export function reportOf(
  todos: readonly Todo[],
  pagesByTemplate: ReadonlyMap<string, ReadonlySet<string>>,
  summary: string,
): string {
  const items = [...new Set(todos.map(({ what }) => what))].map((what) => {
    const places = todos.filter((todo) => todo.what === what);
    const pages = new Set(places.flatMap(({ file }) => [...(pagesByTemplate.get(file) ?? [])])).size;
    return { what, pages, isGuard: places.some(({ isGuard }) => isGuard), places: [...new Set(places.map(placeOf))] };
  });
  const section = (title: string, lead: string, own: typeof items) => {
    const lines = own
      .sort((a, b) => b.pages - a.pages)
      .map(({ what, pages, places }) =>
        [
          `- [ ] ${escaped(what)}${pages > 0 ? ` (${count(pages, 'page')})` : ''}`,
          ...places.map((place) => `  - \`${place.replace(/[`\r\n]/g, ' ')}\``),
        ].join('\n'),
      );
    return own.length > 0 ? [`## ${title}`, lead, lines.join('\n')] : [];
  };
  const parts = [
    '# What is left to migrate',
    `${summary} Paths that start with \`webapp/\` are in this folder; those of Java and XML files are in the old project.`,
    ...section(
      'Guards',
      'The requests behind these are refused until they are written.',
      items.filter(({ isGuard }) => isGuard),
    ),
    ...section(
      'Pages',
      'The item that blocks most pages is first. A marker is a call of `java.notPorted`, which throws when it is reached.',
      items.filter(({ isGuard, pages }) => !isGuard && pages > 0),
    ),
    ...section(
      'The rest',
      'These block no page by themselves.',
      items.filter(({ isGuard, pages }) => !isGuard && pages === 0),
    ),
    '## Escaping',
    `**${UNESCAPED}** \`pages.escape\` is \`'report'\`, so the log names each place where escaping would change a value. Run \`tspages check\`, use the application, and wrap the values that are meant as markup in \`raw(…)\`. Then remove that setting.`,
  ];
  return `${parts.join('\n\n')}\n`;
}
