<%! import type { Genre, Results } from '../../../../src/books/books.ts'; %>
<%@ model { q: string; genre: Genre | undefined; genres: readonly Genre[]; results: Results } %>
<%@ taglib prefix="ui" tagdir="/WEB-INF/tags" %>
<fmt:message var="title" key="catalog.title"/>
<ui:layout title="${title}" section="catalog">
  <div class="heading">
    <h1><fmt:message key="catalog.heading"/></h1>
    <c:if test="${pageContext.request.isUserInRole('staff')}">
      <a class="button quiet" href="<c:url value="/staff/books/new"/>"><fmt:message key="book.add"/></a>
    </c:if>
  </div>

  <form class="search" role="search" action="<c:url value="/"/>" data-results="<c:url value="/results"/>">
    <fmt:message var="prompt" key="catalog.prompt"/>
    <input type="search" name="q" value="${q}" placeholder="${prompt}" aria-label="${prompt}" autocomplete="off">
    <select name="genre" aria-label="<fmt:message key="field.genre"/>">
      <option value=""><fmt:message key="catalog.allGenres"/></option>
      <c:forEach var="each" items="${genres}">
        <option value="${each}" ${each == genre ? 'selected' : ''}><fmt:message key="genre.${each}"/></option>
      </c:forEach>
    </select>
    <button><fmt:message key="catalog.search"/></button>
  </form>

  <div id="results">
    <tsp:fragment name="results">
      <p class="count" role="status"><fmt:message key="catalog.count"><fmt:param value="${results.total}"/></fmt:message></p>
      <ui:shelf books="${results.books}"/>
      <c:if test="${results.pages > 1}">
        <c:url var="search" value="/"><c:param name="q" value="${q}"/><c:param name="genre" value="${genre}"/></c:url>
        <nav class="pager">
          <c:if test="${results.page > 1}">
            <a class="button quiet" rel="prev" href="${search}&amp;page=${results.page - 1}"><fmt:message key="catalog.previous"/></a>
          </c:if>
          <span>
            <fmt:message key="catalog.page"><fmt:param value="${results.page}"/><fmt:param value="${results.pages}"/></fmt:message>
          </span>
          <c:if test="${results.page < results.pages}">
            <a class="button quiet" rel="next" href="${search}&amp;page=${results.page + 1}"><fmt:message key="catalog.next"/></a>
          </c:if>
        </nav>
      </c:if>
    </tsp:fragment>
  </div>
  <script type="module" src="${asset('/assets/live-search.ts')}"></script>
</ui:layout>
