import { raw } from 'hono/html';

export default ({ heading, books }) => (
  <>
    {raw('<!doctype html>')}
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <title>{heading}</title>
        <link rel="stylesheet" href="/site.css" />
      </head>
      <body>
        <h1>{heading}</h1>
        <table class="books">
          {books.map((book) => (
            <tr class="book">
              <td class="title">
                <a href={`/books/${book.id}`}>{book.title}</a>
                {book.isNew && <span class="new">new</span>}
              </td>
              <td class="shelf">{book.shelf.name}</td>
              <td class="year">{book.year}</td>
              <td class="copies">{book.copies} on the shelf</td>
            </tr>
          ))}
        </table>
        <footer>© The lending library</footer>
      </body>
    </html>
  </>
);
