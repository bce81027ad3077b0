import assert from 'node:assert/strict';
import { createFolder, runCli } from '../../support/app.ts';

export const BOOK = `export interface Author { name: string; born?: Date }
export interface Book {
  /** As on the cover. */
  title: string;
  pages: number;
  lent: boolean;
  status: 'new' | 'worn';
  tags: string[];
  author?: Author;
}
export class Shelf {
  label = '';
  getCapacity() { return 3; }
  isFull() { return false; }
  setOwner(owner: string) { this.label = owner; }
  find(title: string): Book | undefined { return void title; }
}
`;

export interface Report {
  /** `path:line:column` */
  place: string;
  severity: string;
  text: string;
}

/** Takes out each `‸`, which stands before what must be reported, and gives their places. */
function unmark(name: string, marked: string) {
  const places = marked
    .split('\n')
    .flatMap((line, row) =>
      [...line.matchAll(/‸/g)].map(({ index }, before) => `${name}:${row + 1}:${index - before + 1}`),
    );
  return { text: marked.replaceAll('‸', ''), places };
}

/** Runs `tspages check` on a folder with nothing installed. */
export async function check(marked: Record<string, string>) {
  const files = Object.entries(marked).map(([name, text]) => ({ name, ...unmark(name, text) }));
  const dir = createFolder(Object.fromEntries(files.map(({ name, text }) => [name, text])));
  const { status, output } = await runCli(['check', dir]);
  const reports = output.split('\n\n').flatMap((text): Report[] => {
    const [, place, severity] = /^(.+?:\d+:\d+): (error|warning) /.exec(text) ?? [];
    return place ? [{ place, severity: severity!, text }] : [];
  });
  const within = (name: string) => reports.filter(({ place }) => place.startsWith(`${name}:`));

  /** The errors in a file, or in all of them, are the marked ones and no others. */
  function assertMarked(only?: string) {
    assert.match(output, /^Checked /m);
    for (const { name, places } of files.filter((file) => only === undefined || file.name === only)) {
      const errors = within(name).filter(({ severity }) => severity === 'error');
      const missed = places.filter((place) => !errors.some((error) => error.place === place));
      const alarms = errors.filter(({ place }) => !places.includes(place)).map(({ text }) => text);
      assert.ok(missed.length + alarms.length === 0, `missed: ${missed.join(' ')}\n${alarms.join('\n\n')}`);
    }
  }
  return { dir, status, output, reports, within, assertMarked };
}
