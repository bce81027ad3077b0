import { Books, type Genre } from '../books/books.ts';
import { dayFromToday, Loans } from '../loans/loans.ts';
import type { Database } from './database.ts';

const BOOKS: [title: string, author: string, year: number, genre: Genre][] = [
  ['A Christmas Carol', 'Charles Dickens', 1843, 'fiction'],
  ['Alice’s Adventures in Wonderland', 'Lewis Carroll', 1865, 'fantasy'],
  ['Anna Karenina', 'Leo Tolstoy', 1878, 'fiction'],
  ['Around the World in Eighty Days', 'Jules Verne', 1872, 'adventure'],
  ['Buch der Lieder', 'Heinrich Heine', 1827, 'poetry'],
  ['Crime and Punishment', 'Fyodor Dostoevsky', 1866, 'fiction'],
  ['Das Fräulein von Scuderi', 'E. T. A. Hoffmann', 1819, 'mystery'],
  ['Die Räuber', 'Friedrich Schiller', 1781, 'poetry'],
  ['Dracula', 'Bram Stoker', 1897, 'fantasy'],
  ['Effi Briest', 'Theodor Fontane', 1895, 'fiction'],
  ['Emma', 'Jane Austen', 1815, 'fiction'],
  ['Faust', 'Johann Wolfgang von Goethe', 1808, 'poetry'],
  ['Frankenstein', 'Mary Shelley', 1818, 'fantasy'],
  ['Goblin Market and Other Poems', 'Christina Rossetti', 1862, 'poetry'],
  ['Great Expectations', 'Charles Dickens', 1861, 'fiction'],
  ['Gulliver’s Travels', 'Jonathan Swift', 1726, 'adventure'],
  ['Jane Eyre', 'Charlotte Brontë', 1847, 'fiction'],
  ['Leaves of Grass', 'Walt Whitman', 1855, 'poetry'],
  ['Middlemarch', 'George Eliot', 1871, 'fiction'],
  ['Moby-Dick', 'Herman Melville', 1851, 'adventure'],
  ['Narrative of the Life of Frederick Douglass', 'Frederick Douglass', 1845, 'nonfiction'],
  ['On Liberty', 'John Stuart Mill', 1859, 'nonfiction'],
  ['On the Origin of Species', 'Charles Darwin', 1859, 'nonfiction'],
  ['Persuasion', 'Jane Austen', 1817, 'fiction'],
  ['Pride and Prejudice', 'Jane Austen', 1813, 'fiction'],
  ['Robinson Crusoe', 'Daniel Defoe', 1719, 'adventure'],
  ['The Hound of the Baskervilles', 'Arthur Conan Doyle', 1902, 'mystery'],
  ['The Moonstone', 'Wilkie Collins', 1868, 'mystery'],
  ['The Murders in the Rue Morgue', 'Edgar Allan Poe', 1841, 'mystery'],
  ['The Time Machine', 'H. G. Wells', 1895, 'fantasy'],
  ['Treasure Island', 'Robert Louis Stevenson', 1883, 'adventure'],
  ['Walden', 'Henry David Thoreau', 1854, 'nonfiction'],
  ['Wuthering Heights', 'Emily Brontë', 1847, 'fiction'],
];

/** Fills a new database with books in the public domain, and lends a few of them. */
export function seed(database: Database): void {
  const books = new Books(database);
  for (const [title, author, year, genre] of BOOKS) books.add({ title, author, year, genre });

  const loans = new Loans(database);
  loans.lend(3, { card: '100231', due: dayFromToday(12) });
  loans.lend(9, { card: '100487', due: dayFromToday(-3) });
  loans.lend(20, { card: '100231', due: dayFromToday(19) });
}
