<%!
  import type { BookForm } from '../../../../src/books/book-form.ts';
  import type { Book, Genre } from '../../../../src/books/books.ts';
  import { MAX_COVER_MEGABYTES } from '../../../../src/books/covers.ts';
%>
<%@ model { book?: Book; form?: Partial<BookForm>; genres: readonly Genre[] } %>
<%@ taglib prefix="form" uri="http://www.springframework.org/tags/form" %>
<%@ taglib prefix="ui" tagdir="/WEB-INF/tags" %>
<fmt:message var="title" key="${empty book ? 'book.add' : 'book.edit'}"/>
<ui:layout title="${title}">
  <div class="card">
    <h1>${title}</h1>
    <form:form modelAttribute="form" enctype="multipart/form-data">
      <ui:field path="title"><form:input path="title"/></ui:field>
      <ui:field path="author"><form:input path="author"/></ui:field>
      <div class="pair">
        <ui:field path="year"><form:input path="year" inputmode="numeric"/></ui:field>
        <ui:field path="genre">
          <form:select path="genre">
            <c:forEach var="genre" items="${genres}">
              <form:option value="${genre}"><fmt:message key="genre.${genre}"/></form:option>
            </c:forEach>
          </form:select>
        </ui:field>
      </div>
      <ui:field path="cover">
        <input id="cover" name="cover" type="file" accept="image/jpeg,image/png,image/webp">
        <small><fmt:message key="book.coverHint"><fmt:param value="${MAX_COVER_MEGABYTES}"/></fmt:message></small>
      </ui:field>
      <c:if test="${not empty book.coverVersion}">
        <label class="check"><form:checkbox path="removeCover"/> <fmt:message key="field.removeCover"/></label>
      </c:if>
      <div class="actions">
        <button><fmt:message key="save"/></button>
        <a href="<c:url value="${empty book ? '/' : '/books/' += book.id}"/>"><fmt:message key="cancel"/></a>
      </div>
    </form:form>

    <c:if test="${not empty book}">
      <details>
        <summary><fmt:message key="book.remove"/></summary>
        <c:url var="remove" value="/staff/books/${book.id}/remove"/>
        <form:form action="${remove}" id="remove">
          <p><fmt:message key="book.removeWarning"/></p>
          <button class="danger"><fmt:message key="book.removeConfirm"/></button>
        </form:form>
      </details>
    </c:if>
  </div>
</ui:layout>
