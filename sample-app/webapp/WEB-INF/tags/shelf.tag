<%@ tag description="A grid of books" body-content="empty" %>
<%! import type { Book } from '../../../src/books/books.ts'; %>
<%@ attribute name="books" type="Book[]" required="true" %>
<%@ taglib prefix="ui" tagdir="/WEB-INF/tags" %>
<ul class="shelf">
  <c:forEach var="book" items="${books}">
    <li>
      <a href="<c:url value="/books/${book.id}"/>"><ui:cover book="${book}"/><strong>${book.title}</strong></a>
      <small>${book.author}</small>
      <c:if test="${not empty book.due}"><span class="badge out"><fmt:message key="book.lent"/></span></c:if>
    </li>
  </c:forEach>
</ul>
