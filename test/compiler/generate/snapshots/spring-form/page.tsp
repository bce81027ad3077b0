<%@ taglib prefix="form" uri="http://www.springframework.org/tags/form" %>
<%@ model { owner: { name: string; address: { city: string } } } %>
<form:form modelAttribute="owner" action="/owners">
  <form:input path="address.city" cssClass="wide"/>
  <form:errors path="name"/>
</form:form>
