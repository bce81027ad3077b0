<%! import type { Credentials } from '../../../src/staff/accounts.ts'; %>
<%@ model { demo: Credentials | undefined; form?: Partial<Credentials> } %>
<%@ taglib prefix="form" uri="http://www.springframework.org/tags/form" %>
<%@ taglib prefix="ui" tagdir="/WEB-INF/tags" %>
<fmt:message var="title" key="signIn.title"/>
<ui:layout title="${title}" section="sign-in">
  <div class="card">
    <h1><fmt:message key="signIn.heading"/></h1>
    <c:if test="${not empty demo}">
      <p class="demo">
        <fmt:message key="signIn.demo"><fmt:param value="${demo.name}"/><fmt:param value="${demo.password}"/></fmt:message>
      </p>
    </c:if>
    <form:form modelAttribute="form">
      <form:errors element="p" cssClass="notice refused" role="alert"/>
      <ui:field path="name"><form:input path="name" autocomplete="username" autocapitalize="none"/></ui:field>
      <ui:field path="password"><form:password path="password" autocomplete="current-password"/></ui:field>
      <div class="actions"><button>${title}</button></div>
    </form:form>
  </div>
</ui:layout>
