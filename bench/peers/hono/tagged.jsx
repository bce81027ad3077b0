import { raw } from 'hono/html';

const Layout = ({ heading, children }) => (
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
        {children}
        <footer>© The lending library</footer>
      </body>
    </html>
  </>
);

const Row = ({ book }) => (
  <tr class="book">
    <td class="title">
      <a href={`/books/${book.id}`}>{book.title}</a>
      {book.isNew && <span class="new">new</span>}
    </td>
    <td class="shelf">{book.shelf.name}</td>
    <td class="year">{book.year}</td>
    <td class="copies">{book.copies} on the shelf</td>
  </tr>
);

export default ({ heading, books }) => (
  <Layout heading={heading}>
    <table class="books">
      {books.map((book) => (
        <Row book={book} />
      ))}
    </table>
  </Layout>
);
