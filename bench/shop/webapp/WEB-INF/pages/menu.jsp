<%@ page pageEncoding="UTF-8" %><%@ include file="/WEB-INF/taglibs.jspf" %>
<nav>
  <a href="<c:url value="/orders"/>"><fmt:message key="orders"/></a>
  <a href="<c:url value="/account"/>"><fmt:message key="account"/></a>
  <span><fmt:message key="greeting"/> <c:out value="${sessionScope.user}"/></span>
</nav>
