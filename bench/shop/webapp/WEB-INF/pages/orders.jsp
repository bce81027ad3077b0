<%@ page pageEncoding="UTF-8" %><%@ include file="/WEB-INF/taglibs.jspf" %>
<ui:page title="orders">
<table class="orders">
<c:forEach var="order" items="${orders}">
<tr class="order">
  <td><a href="<c:url value="/orders/show"><c:param name="id" value="${order.id}"/></c:url>"><c:out value="${order.customer}"/></a></td>
  <td class="date"><fmt:formatDate value="${order.placed}" type="both" dateStyle="medium" timeStyle="short"/></td>
  <td class="amount"><fmt:formatNumber value="${order.total}" minFractionDigits="2" maxFractionDigits="2"/></td>
  <td class="state"><fmt:message key="state.${order.state}"><fmt:param value="${order.id}"/></fmt:message></td>
</tr></c:forEach>
</table>
</ui:page>
