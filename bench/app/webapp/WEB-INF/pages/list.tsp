<!doctype html>
<html lang="en">
<head><meta charset="utf-8"><title>${heading}</title><link rel="stylesheet" href="/site.css"></head>
<body>
<h1>${heading}</h1>
<table class="books">
<c:forEach var="book" items="${books}">
<tr class="book">
  <td class="title"><a href="/books/${book.id}">${book.title}</a><c:if test="${book.isNew}"> <span class="new">new</span></c:if></td>
  <td class="shelf">${book.shelf.name}</td>
  <td class="year">${book.year}</td>
  <td class="copies">${book.copies} on the shelf</td>
</tr></c:forEach>
</table>
<footer>© The lending library</footer>
</body>
</html>
