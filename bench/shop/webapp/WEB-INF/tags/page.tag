<%@ tag pageEncoding="UTF-8" %><%@ attribute name="title" required="true" %><%@ include file="/WEB-INF/taglibs.jspf" %>
<!doctype html>
<html>
<head><meta charset="utf-8"><title><fmt:message key="${title}"/></title><link rel="stylesheet" href="<c:url value="/site.css"/>"></head>
<body>
<jsp:include page="/WEB-INF/pages/menu.jsp"/>
<main><h1><fmt:message key="${title}"/></h1><jsp:doBody/></main>
<script>document.body.className = 'ready';</script>
</body>
</html>
