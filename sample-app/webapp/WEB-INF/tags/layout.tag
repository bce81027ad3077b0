<%@ tag description="The frame of every page" %>
<%! import type { Notice } from '../../../src/site/notice.ts'; %>
<%@ model { notice?: Notice } %>
<%@ attribute name="title" required="true" %>
<%@ attribute name="section" description="The link of the menu to mark" %>
<%@ taglib prefix="form" uri="http://www.springframework.org/tags/form" %>
<!doctype html>
<html lang="<fmt:message key="site.language"/>">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>${title} · <fmt:message key="site.name"/></title>
  <link rel="icon" href="${asset('/assets/logo.svg')}">
  <link rel="stylesheet" href="${asset('/assets/site.css')}">
</head>
<body>
  <header>
    <a class="brand" href="<c:url value="/"/>">
      <img src="${asset('/assets/logo.svg')}" alt="" width="28" height="28"> <fmt:message key="site.name"/>
    </a>
    <nav>
      <a href="<c:url value="/"/>" aria-current="${section == 'catalog'}"><fmt:message key="catalog.title"/></a>
      <a href="<c:url value="/statistics"/>" aria-current="${section == 'statistics'}"><fmt:message key="statistics.title"/></a>
      <c:choose>
        <c:when test="${empty pageContext.request.remoteUser}">
          <a href="<c:url value="/sign-in"/>" aria-current="${section == 'sign-in'}"><fmt:message key="signIn.title"/></a>
        </c:when>
        <c:otherwise>
          <a href="<c:url value="/staff/loans"/>" aria-current="${section == 'loans'}"><fmt:message key="loans.title"/></a>
          <c:url var="signOut" value="/sign-out"/>
          <form:form action="${signOut}" id="sign-out"><button class="link"><fmt:message key="signOut"/></button></form:form>
        </c:otherwise>
      </c:choose>
    </nav>
  </header>

  <main>
    <c:if test="${not empty notice}">
      <p class="notice ${notice.kind}" role="status">
        <fmt:message key="notice.${notice.kind}"><fmt:param value="${notice.title}"/></fmt:message>
      </p>
    </c:if>
    <jsp:doBody/>
  </main>

  <footer>
    <p><fmt:message key="site.about"/> <a href="<c:url value="/api/books"/>"><fmt:message key="site.json"/></a></p>
    <p>
      <c:forEach var="language" items="${{'en': 'English', 'de': 'Deutsch'}}">
        <c:url var="translated" value="">
          <c:forEach var="name" items="${['q', 'genre', 'page']}">
            <c:if test="${section == 'catalog' and not empty param[name]}"><c:param name="${name}" value="${param[name]}"/></c:if>
          </c:forEach>
          <c:param name="lang" value="${language.key}"/>
        </c:url>
        <a href="${translated}" hreflang="${language.key}" lang="${language.key}">${language.value}</a>
      </c:forEach>
    </p>
  </footer>
</body>
</html>
