// Pages like the list, but whose models have other shapes: what a process has served by the time that it is measured.
import fs from 'node:fs';
import path from 'node:path';
import { catalogueOf } from './catalogue.mjs';

export const OTHER_PAGES = 200;

/** Writes copies of an engine's list page, each reading members with names of its own. */
export function writeOtherPages(folder, pageOf, count = OTHER_PAGES) {
  const list = fs.readFileSync(path.join(folder, pageOf('list')), 'utf8');
  for (let index = 0; index < count; index++) {
    fs.writeFileSync(
      path.join(folder, pageOf(`other${index}`)),
      list.replace(/(book\.|\{\{)(year|copies)\b/g, `$&${index}`),
    );
  }
}

export function otherModel(index) {
  const { heading, books } = catalogueOf(20);
  const reshape = ({ year, copies, shelf, ...rest }) => ({
    [`extra${index}`]: index,
    [`year${index}`]: index % 2 ? year + 0.5 : `c. ${year}`,
    ...rest,
    shelf: { [`floor${index}`]: 1, ...shelf },
    [`copies${index}`]: index % 3 ? copies : copies > 0,
  });
  return { heading, books: books.map(reshape) };
}
