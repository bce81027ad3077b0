<%@ taglib prefix="c" uri="http://java.sun.com/jsp/jstl/core" %><%@ taglib prefix="fn" uri="http://java.sun.com/jsp/jstl/functions" %><%@ attribute name="book" type="java.lang.Object" required="true" %><tr class="book">
  <td class="title"><a href="/books/${book.id}">${fn:escapeXml(book.title)}</a><c:if test="${book.isNew}"> <span class="new">new</span></c:if></td>
  <td class="shelf">${fn:escapeXml(book.shelf.name)}</td>
  <td class="year">${book.year}</td>
  <td class="copies">${book.copies} on the shelf</td>
</tr>