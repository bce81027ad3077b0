<%@ model { status: number; reason: string } %>
<%@ taglib prefix="ui" tagdir="/WEB-INF/tags" %>
<fmt:message var="title" key="error.${reason}"/>
<ui:layout title="${title}">
  <div class="failure">
    <p class="status">${status}</p>
    <h1>${title}</h1>
    <p><fmt:message key="error.${reason}.advice"/></p>
    <a class="button" href="<c:url value="/"/>"><fmt:message key="error.home"/></a>
  </div>
</ui:layout>
