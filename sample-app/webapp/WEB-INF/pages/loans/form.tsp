<%!
  import type { Book } from '../../../../src/books/books.ts';
  import type { LoanTerms } from '../../../../src/loans/loans.ts';
%>
<%@ model { book: Book; form?: Partial<LoanTerms> } %>
<%@ taglib prefix="form" uri="http://www.springframework.org/tags/form" %>
<%@ taglib prefix="ui" tagdir="/WEB-INF/tags" %>
<fmt:message var="title" key="loans.lendBook"><fmt:param value="${book.title}"/></fmt:message>
<ui:layout title="${title}">
  <div class="card">
    <h1>${title}</h1>
    <form:form modelAttribute="form">
      <form:errors element="p" cssClass="notice refused" role="alert"/>
      <div class="pair">
        <ui:field path="card"><form:input path="card" inputmode="numeric" autocomplete="off"/></ui:field>
        <ui:field path="due"><form:input path="due" type="date"/></ui:field>
      </div>
      <div class="actions">
        <button><fmt:message key="loans.lend"/></button>
        <a href="<c:url value="/books/${book.id}"/>"><fmt:message key="cancel"/></a>
      </div>
    </form:form>
  </div>
</ui:layout>
