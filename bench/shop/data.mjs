// What the shop's pages show, on tspages and on Tomcat alike.
const NAMES = [
  'Ada Lovelace',
  'Jürgen Größ',
  "Seán O'Casey",
  'Marks & Sons <UK>',
  '山田 太郎',
  'Chloé Müller-Lang',
  'Bo Li',
];
const STATES = ['open', 'paid', 'shipped', 'returned'];
const WORDS = 'a sturdy oak shelf with brass fittings für Bücher & "other" things that fits under most stairs'.split(
  ' ',
);

const range = (length, make) => Array.from({ length }, (_, index) => make(index));
const phrase = (seed, length) =>
  range(16, (at) => WORDS[(seed * 7 + at * 3) % WORDS.length])
    .join(' ')
    .slice(0, length);

// As if read from a database, so that no string is still a rope.
export const DATA = JSON.parse(
  JSON.stringify({
    countries: range(40, (index) => ({ code: `C${index}`, name: `${phrase(index, 9).trim()} ${index}` })),
    customer: {
      name: NAMES[2],
      email: 'sean@example.com',
      phone: '+353 1 555 0100',
      company: NAMES[3],
      street: 'Königstraße 12',
      city: 'Dublin',
      zip: 'D02 X285',
      note: 'Ring twice',
      country: 'C17',
    },
    orders: range(25, (index) => ({
      id: 70_000 + index * 13,
      customer: NAMES[index % NAMES.length],
      placed: Date.UTC(2024, 0, 3) + index * 1_234_567_890,
      total: Math.round(1999 + index * index * 731.7) / 100,
      state: STATES[index % STATES.length],
    })),
    departments: range(50, (number) => ({
      name: phrase(number, 24),
      products: range(25, (index) => ({
        id: number * 100 + index,
        name: phrase(number + index, 12 + (index % 20)),
        description: phrase(number * index, 80 - (index % 5) * 10),
        stock: (index * 37) % 500,
      })),
    })),
  }),
);

export const STYLE_SHEET = range(
  190,
  (index) => `.rule-${index} { margin: ${index % 9}px; color: #${100 + index}; }\n`,
).join('');
