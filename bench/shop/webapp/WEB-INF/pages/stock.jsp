<%@ page pageEncoding="UTF-8" session="false" %><%@ include file="/WEB-INF/taglibs.jspf" %>
<!doctype html>
<html>
<body>
<c:forEach var="department" items="${departments}">
<section><h2><c:out value="${department.name}"/></h2>
<ul><c:forEach var="product" items="${department.products}">
  <li class="product" data-id="${product.id}"><a href="/products/${product.id}"><c:out value="${product.name}"/></a>
    <p><c:out value="${product.description}"/></p><span class="stock">${product.stock} in stock</span></li></c:forEach>
</ul></section></c:forEach>
</body>
</html>
