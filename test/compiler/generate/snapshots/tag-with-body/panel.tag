<%@ tag dynamic-attributes="rest" %>
<%@ attribute name="title" type="string" required="true" %>
<%@ attribute name="action" %>
<%@ variable name-given="heading" %>
<c:set var="heading" value="${fn:toUpperCase(title)}"/>
<section onclick="${action}" <c:forEach var="each" items="${rest}">${each.key}="${each.value}" </c:forEach>>
  <h2>${title}</h2>
  <jsp:doBody/>
</section>
