<%@ tag description="A book's uploaded cover, or one that the style sheet draws" body-content="empty" %>
<%! import type { Book } from '../../../src/books/books.ts'; %>
<%@ attribute name="book" type="Book" required="true" %>
<c:choose>
  <c:when test="${empty book.coverVersion}">
    <span class="cover drawn cloth-${book.id % 7}" aria-hidden="true"><b>${book.title}</b><i>${book.author}</i></span>
  </c:when>
  <c:otherwise>
    <img class="cover" src="<c:url value="/covers/${book.id}"/>?v=${book.coverVersion}" alt="" loading="lazy">
  </c:otherwise>
</c:choose>
