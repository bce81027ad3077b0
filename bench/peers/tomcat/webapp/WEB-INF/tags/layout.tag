<%@ tag pageEncoding="UTF-8" %><%@ taglib prefix="fn" uri="http://java.sun.com/jsp/jstl/functions" %><%@ attribute name="heading" required="true" %><!doctype html>
<html lang="en">
<head><meta charset="utf-8"><title>${fn:escapeXml(heading)}</title><link rel="stylesheet" href="/site.css"></head>
<body>
<h1>${fn:escapeXml(heading)}</h1>
<jsp:doBody/><footer>© The lending library</footer>
</body>
</html>
