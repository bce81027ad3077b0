<%! class Counter { count = 0; } %>
<jsp:useBean id="counter" class="Counter"/>
<% const names = await Promise.resolve(['Ada', 'Grace']); %>
<% for (const name of names) { counter.count++; %>
  <li><%= name.toUpperCase() %></li>
<% } %>
<% try { %><b title="<%= names[0] %>">first</b><% } catch { %>none<% } %>
<jsp:getProperty name="counter" property="count"/>
<% if (names.length > 1) {
     const last = names.at(-1);
     if (last) {
       counter.count += last.length;
     } %>
  <%= last %>
<% } %>
