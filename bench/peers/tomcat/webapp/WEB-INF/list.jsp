<%@ page contentType="text/html;charset=UTF-8" pageEncoding="UTF-8" session="false" %><%@ taglib prefix="c" uri="http://java.sun.com/jsp/jstl/core" %><%@ taglib prefix="fn" uri="http://java.sun.com/jsp/jstl/functions" %><!doctype html>
<html lang="en">
<head><meta charset="utf-8"><title>${fn:escapeXml(heading)}</title><link rel="stylesheet" href="/site.css"></head>
<body>
<h1>${fn:escapeXml(heading)}</h1>
<table class="books">
<c:forEach var="book" items="${books}">
<tr class="book">
  <td class="title"><a href="/books/${book.id}">${fn:escapeXml(book.title)}</a><c:if test="${book.isNew}"> <span class="new">new</span></c:if></td>
  <td class="shelf">${fn:escapeXml(book.shelf.name)}</td>
  <td class="year">${book.year}</td>
  <td class="copies">${book.copies} on the shelf</td>
</tr></c:forEach>
</table>
<footer>© The lending library</footer>
</body>
</html>
