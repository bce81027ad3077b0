<%@ attribute name="heading" required="true" %><!doctype html>
<html lang="en">
<head><meta charset="utf-8"><title>${heading}</title><link rel="stylesheet" href="/site.css"></head>
<body>
<h1>${heading}</h1>
<jsp:doBody/><footer>© The lending library</footer>
</body>
</html>
