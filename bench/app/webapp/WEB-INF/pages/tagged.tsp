<%@ taglib prefix="ui" tagdir="/WEB-INF/tags" %><ui:layout heading="${heading}"><table class="books">
<c:forEach var="book" items="${books}">
<ui:row book="${book}"/></c:forEach>
</table>
</ui:layout>
