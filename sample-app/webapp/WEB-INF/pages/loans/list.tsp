<%! import type { Loan } from '../../../../src/loans/loans.ts'; %>
<%@ model { loans: Loan[] } %>
<%@ taglib prefix="form" uri="http://www.springframework.org/tags/form" %>
<%@ taglib prefix="ui" tagdir="/WEB-INF/tags" %>
<fmt:message var="title" key="loans.title"/>
<ui:layout title="${title}" section="loans">
  <h1>${title}</h1>
  <div id="loans" data-changes="<c:url value="/staff/loans/changes"/>">
    <tsp:fragment name="rows">
      <p class="count"><fmt:message key="loans.count"><fmt:param value="${loans.length}"/></fmt:message></p>
      <ul class="rows">
        <c:forEach var="loan" items="${loans}">
          <li>
            <div>
              <a href="<c:url value="/books/${loan.bookId}"/>"><strong>${loan.title}</strong></a>
              <c:if test="${loan.overdue}"><span class="badge late"><fmt:message key="loans.overdue"/></span></c:if>
              <small>
                <fmt:message key="loans.card"/> ${loan.card} ·
                <fmt:message key="loans.due"/> <fmt:formatDate value="${loan.due}" dateStyle="medium"/>
              </small>
            </div>
            <c:url var="takeBack" value="/staff/loans/${loan.id}/return"/>
            <form:form action="${takeBack}" id="return-${loan.id}">
              <button class="quiet"><fmt:message key="loans.return"/></button>
            </form:form>
          </li>
        </c:forEach>
      </ul>
    </tsp:fragment>
  </div>
  <script type="module" src="${asset('/assets/live-loans.ts')}"></script>
</ui:layout>
