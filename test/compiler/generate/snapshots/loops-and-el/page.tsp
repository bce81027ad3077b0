<%@ model { books: { id: number; title: string; price: number }[]; shelf: { label: string } } %>
<c:set target="${shelf}" property="label" value="New"/>
<c:forEach var="book" items="${books}" varStatus="status">
  <a href="/books?id=${book.id}" class="${status.first ? 'first' : ''}" onclick="pick(${book.id})">${fn:trim(book.title)}</a>
  <c:if test="${book.price > 10 and not empty book.title}"><fmt:formatNumber value="${book.price}"/></c:if>
</c:forEach>
<fmt:bundle basename="shop"><fmt:message key="total"/></fmt:bundle>
