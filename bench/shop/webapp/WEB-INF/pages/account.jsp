<%@ page pageEncoding="UTF-8" %><%@ include file="/WEB-INF/taglibs.jspf" %>
<ui:page title="account">
<form:form modelAttribute="customer">
  <p><form:label path="name" cssErrorClass="wrong"><fmt:message key="name"/></form:label>
    <form:input path="name" cssClass="field" maxlength="80"/> <form:errors path="name" cssClass="error"/></p>
  <p><form:label path="email" cssErrorClass="wrong"><fmt:message key="email"/></form:label>
    <form:input path="email" cssClass="field" maxlength="80"/> <form:errors path="email" cssClass="error"/></p>
  <p><form:label path="phone" cssErrorClass="wrong"><fmt:message key="phone"/></form:label>
    <form:input path="phone" cssClass="field" maxlength="80"/> <form:errors path="phone" cssClass="error"/></p>
  <p><form:label path="company" cssErrorClass="wrong"><fmt:message key="company"/></form:label>
    <form:input path="company" cssClass="field" maxlength="80"/> <form:errors path="company" cssClass="error"/></p>
  <p><form:label path="street" cssErrorClass="wrong"><fmt:message key="street"/></form:label>
    <form:input path="street" cssClass="field" maxlength="80"/> <form:errors path="street" cssClass="error"/></p>
  <p><form:label path="city" cssErrorClass="wrong"><fmt:message key="city"/></form:label>
    <form:input path="city" cssClass="field" maxlength="80"/> <form:errors path="city" cssClass="error"/></p>
  <p><form:label path="zip" cssErrorClass="wrong"><fmt:message key="zip"/></form:label>
    <form:input path="zip" cssClass="field" maxlength="80"/> <form:errors path="zip" cssClass="error"/></p>
  <p><form:label path="note" cssErrorClass="wrong"><fmt:message key="note"/></form:label>
    <form:input path="note" cssClass="field" maxlength="80"/> <form:errors path="note" cssClass="error"/></p>
  <p><form:label path="country"><fmt:message key="country"/></form:label>
    <form:select path="country" items="${countries}" itemValue="code" itemLabel="name"/></p>
  <button><fmt:message key="save"/></button>
</form:form>
</ui:page>
