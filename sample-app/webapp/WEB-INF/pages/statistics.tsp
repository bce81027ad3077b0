<%-- A page in the scriptlet style: it has no controller, and fetches what it shows in TypeScript. --%>
<%!
  import { applicationContextOf } from 'tspages/mvc';
  import { Books } from '../../../src/books/books.ts';

  const sum = (numbers: number[]) => numbers.reduce((total, each) => total + each, 0);
%>
<%@ model {} %>
<%@ taglib prefix="ui" tagdir="/WEB-INF/tags" %>
<%
  const shelves = applicationContextOf(application).get(Books).countByGenre();
  const total = sum(shelves.map((shelf) => shelf.total));
  const lent = sum(shelves.map((shelf) => shelf.lent));
  const fullest = Math.max(...shelves.map((shelf) => shelf.total));
%>
<fmt:message var="title" key="statistics.title"/>
<ui:layout title="${title}" section="statistics">
  <h1>${title}</h1>
  <dl class="figures">
    <div><dt><fmt:message key="statistics.books"/></dt><dd><%= total %></dd></div>
    <div><dt><fmt:message key="book.available"/></dt><dd><%= total - lent %></dd></div>
    <div><dt><fmt:message key="book.lent"/></dt><dd><%= lent %></dd></div>
  </dl>

  <h2><fmt:message key="statistics.byGenre"/></h2>
  <ul class="rows">
    <% for (const shelf of shelves) { %>
      <li>
        <a href="<c:url value="/"/>?genre=<%= shelf.genre %>"><fmt:message key="genre.${shelf.genre}"/></a>
        <meter max="<%= fullest %>" value="<%= shelf.total %>" aria-hidden="true"></meter>
        <data value="<%= shelf.total %>"><%= shelf.total %></data>
      </li>
    <% } %>
  </ul>
</ui:layout>
