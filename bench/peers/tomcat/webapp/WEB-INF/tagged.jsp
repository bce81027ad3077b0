<%@ page contentType="text/html;charset=UTF-8" pageEncoding="UTF-8" session="false" %><%@ taglib prefix="c" uri="http://java.sun.com/jsp/jstl/core" %><%@ taglib prefix="ui" tagdir="/WEB-INF/tags" %><ui:layout heading="${heading}"><table class="books">
<c:forEach var="book" items="${books}">
<ui:row book="${book}"/></c:forEach>
</table>
</ui:layout>
