// The data of every workload: some of it non-ASCII, and some to be escaped.
const TITLES = [
  'Pride and Prejudice',
  'Les Misérables',
  'Of <b> & "Other" Tags',
  'The Time Machine',
  '源氏物語',
  "Gulliver's Travels",
];
const SHELVES = ['Fiction', 'Science & Nature', 'Poésie', 'History'];

export function catalogueOf(rows) {
  const books = Array.from({ length: rows }, (_, index) => ({
    id: 1000 + index,
    title: `${TITLES[index % TITLES.length]}, volume ${index + 1}`,
    shelf: { name: SHELVES[index % SHELVES.length] },
    year: 1800 + ((index * 7) % 200),
    copies: index % 5,
    isNew: index % 3 === 0,
  }));
  // As if read from a database or an API, so that no string is still a rope.
  return JSON.parse(JSON.stringify({ heading: 'Catalogue — Bücher & more', books }));
}

export const WORKLOADS = [
  { name: '20 rows', page: 'list', rows: 20 },
  { name: '1,000 rows', page: 'list', rows: 1000 },
  { name: '20 rows, layout and tags', page: 'tagged', rows: 20 },
  { name: '1,000 rows, layout and tags', page: 'tagged', rows: 1000 },
];

const SPELLINGS = {
  '&#034;': '"',
  '&#34;': '"',
  '&quot;': '"',
  '&#039;': "'",
  '&#39;': "'",
  '&#x27;': "'",
  '&gt;': '>',
};
const LETTERS = { '&aacute;': 'á', '&ouml;': 'ö', '&uuml;': 'ü', '&szlig;': 'ß' };

/** Engines differ in how they spell entities, in quoting attributes, and in the white space between tags. */
export function contentOf(html) {
  return String(html)
    .replace(/&[#\w]+;/g, (entity) => SPELLINGS[entity] ?? LETTERS[entity] ?? entity)
    .replace(/\s*(<|>)\s*/g, '$1')
    .replace(/="([^\s"]+)"/g, '=$1')
    .replaceAll('/>', '>')
    .replace(/doctype/i, 'doctype');
}

/** What the servers hold, by the number of rows. */
export const CATALOGUES = new Map([20, 1000].map((rows) => [rows, catalogueOf(rows)]));
