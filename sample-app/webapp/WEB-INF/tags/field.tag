<%@ tag description="A control of a form, with its label and its errors" %>
<%@ attribute name="path" required="true" %>
<%@ taglib prefix="form" uri="http://www.springframework.org/tags/form" %>
<div class="field">
  <form:label path="${path}"><fmt:message key="field.${path}"/></form:label>
  <jsp:doBody/>
  <form:errors path="${path}" cssClass="error" role="alert"/>
</div>
