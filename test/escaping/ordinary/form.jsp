<FORM NAME=form${id} ACTION="${ctx}/<c:choose><c:when test="${on}">add</c:when><c:otherwise>edit/${id}</c:otherwise></c:choose>.do" onSubmit="return check(document.form${id})">
<input type=hidden name=id value=${id}>
<input type="hidden" name="${theme}" value="${hex}"/>
<input type="checkbox" <c:if test="${on}">checked</c:if>/>
<input type="checkbox" <c:if test="${on}">checked="checked"</c:if><c:if test="${not on}">disabled</c:if> value="${id}">
<input type="radio" value="1"${on ? ' checked' : ''}${on ? ' disabled' : ''}>
<input type="radio" value="1"<c:if test="${on}">checked</c:if>onclick="pick(${id})">
<c:set var="state" value="${on ? 'readonly' : ''}"/>
<input ${state} value="${name}" ${state}${state == '' ? 'autofocus' : ''}>
<input <c:out value="${on ? 'disabled' : ''}"/> value="<c:out value="${name}" default="none"/>">
<input <c:forEach items="${extras}" var="a">${a.key}="${a.value}" </c:forEach>/>
<input<c:forEach items="${extras}" var="a"> ${a.key}="${a.value}"</c:forEach>>
<input value="<c:forEach items="${rows}" var="row" varStatus="s">${row.id}<c:if test="${!s.last}">,</c:if></c:forEach>">
<input type="${on ? 'text' : 'password'}" size=${n} maxlength='${n}' name="rows[${id}].name" class="a""b" title="${name}">
<input <% if (request.getAttribute('on')) { %>checked<% } else { %>disabled="disabled"<% } %> <%= request.getAttribute('on') ? "required" : "" %>>
<select name="a" <c:if test="${on}">multiple size="${n}"</c:if> onchange="location.href='${ctx}/list?a=${id}&b='+this.value">
<c:forEach items="${rows}" var="row">
  <option value="${row.id}" ${row.id == 2 ? 'selected="selected"' : ''}>${row.name}</option>
  <option value=${row.id} <c:forEach items="${rows}" var="other"><c:if test="${other.id == row.id}">selected</c:if></c:forEach>>${row.name}
  <option
     <c:choose>
       <c:when test="${row.id == 1}">selected</c:when>
       <c:when test="${row.id == 2}">disabled = "true"</c:when>
     </c:choose>
     value = "${row.id}">${row.name}</option>
</c:forEach>
</select>
<textarea rows=${n}<c:if test="${on}"> readonly</c:if>><c:forEach items="${rows}" var="row">${row.name}
</c:forEach></textarea>
<c:choose><c:when test="${on}"><button type="submit"</c:when><c:otherwise><input type="button"</c:otherwise></c:choose> value="${name}">
<button onclick="<c:if test="${on}">if (!confirm('${name}')) return false;</c:if>save(${id})">Save</button>
<button onclick="${on ? 'add()' : 'edit()'}" onblur="${on ? 'add' : 'edit'}(${id})" onfocus='show("${theme}"<c:if test="${on}">, ${n}</c:if>)'>Go</button>
<button hx-post="${ctx}/rows/${id}" hx-target="#row${id}" hx-trigger="every ${n}s" hx-vals='{"id": ${id}}' x-data="{ open: ${on} }" x-ref="${theme}">Go</button>
</FORM>
