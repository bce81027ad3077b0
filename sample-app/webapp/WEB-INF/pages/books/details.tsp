<%! import type { Book } from '../../../../src/books/books.ts'; %>
<%@ model { book: Book; related: Book[] } %>
<%@ taglib prefix="ui" tagdir="/WEB-INF/tags" %>
<ui:layout title="${book.title}">
  <article class="book">
    <ui:cover book="${book}"/>
    <div>
      <h1>${book.title}</h1>
      <dl>
        <dt><fmt:message key="field.author"/></dt>
        <dd><a href="<c:url value="/"/>?q=${book.author}">${book.author}</a></dd>
        <dt><fmt:message key="field.year"/></dt>
        <dd>${book.year}</dd>
        <dt><fmt:message key="field.genre"/></dt>
        <dd><a href="<c:url value="/"/>?genre=${book.genre}"><fmt:message key="genre.${book.genre}"/></a></dd>
      </dl>
      <c:choose>
        <c:when test="${empty book.due}"><p class="badge"><fmt:message key="book.available"/></p></c:when>
        <c:otherwise>
          <p class="badge out"><fmt:message key="book.due"><fmt:param value="${book.due}"/></fmt:message></p>
        </c:otherwise>
      </c:choose>
      <c:if test="${pageContext.request.isUserInRole('staff')}">
        <div class="actions">
          <c:if test="${empty book.due}">
            <a class="button" href="<c:url value="/staff/books/${book.id}/lend"/>"><fmt:message key="loans.lend"/></a>
          </c:if>
          <a class="button quiet" href="<c:url value="/staff/books/${book.id}"/>"><fmt:message key="book.edit"/></a>
        </div>
      </c:if>
    </div>
  </article>

  <c:if test="${not empty related}">
    <h2><fmt:message key="book.related"/></h2>
    <ui:shelf books="${related}"/>
  </c:if>
</ui:layout>
