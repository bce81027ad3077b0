<table border=${on ? 1 : 0} width="${n}%" cellpadding=<c:choose><c:when test="${on}">2</c:when><c:otherwise>"4"</c:otherwise></c:choose>>
<c:forEach items="${rows}" var="row" varStatus="s">
  <c:choose><c:when test="${s.index % 2 == 0}"><tr class="even"</c:when><c:otherwise><tr</c:otherwise></c:choose> id="row_${row.id}"
      onmouseover="this.className='${theme}'" onMouseOut=reset(${row.id})>
    <${s.first ? 'th' : 'td'} <c:if test="${on}">colspan=2</c:if>>${s.count}.</${s.first ? 'th' : 'td'}>
    <td<c:if test="${s.last}"> class="last"</c:if><c:if test="${on}"> nowrap</c:if>>${row.name}
    <td class="a<c:if test='${on}'> b</c:if> ${s.first ? 'first' : ''}" style="<c:if test="${on}">display:none;</c:if>width:${n}px;${on ? 'color:red' : ''}">
    <td style="${style}" ${on ? "align='right'" : ""} data-${theme}="${row.name}" data-url="${ctx}/a b">
    <td><a href="<c:url value="/edit.do"><c:param name="id" value="${row.id}"/></c:url>" onclick="return confirm('Delete ${row.name}?')">x</a>
    <td><a href="javascript:void(0)" onclick="javascript:edit(${row.id},'${row.name}',${on});return false;">e</a>
    <td><a href="javascript:open('${ctx}/view?id=${row.id}', 'w${row.id}', 'width=${n}')">v</a>
    <td><a href='mailto:${email}?subject=${theme}'>${email}</a> <a href="tel:${n}">call</a> <a href="#tab${row.id}">t</a>
    <td><img src="${ctx}/img/${row.id}_${on ? 'on' : 'off'}.gif" srcset="${ctx}/a.png 1x, ${ctx}/b${n}.png ${n}x" <c:if test="${on}">data-</c:if>alt="${row.name}"/>
  </tr>
  <c:if test="${s.count % 2 == 0}"></table><table></c:if>
</c:forEach>
</table>
<h${level} class="${theme}">${n} < ${id}, ${id} > ${n}, <${n}, <= ${n} &#${code}; ${on ? '<' : '>'} ${on ? '<b>yes</b>' : '&nbsp;'}</h${level}>
<${tag} class="${theme}">${name}</${tag}>
<pre>${sentence}</pre>
<a href="<c:choose><c:when test="${on}">javascript:;</c:when><c:otherwise>${ctx}/list?page=${n}</c:otherwise></c:choose>">next</a>
<a href="${on ? '#' : link}">a</a> <a href="${on ? 'javascript:void(0)' : link}">b</a>
<a href="<c:if test="${on}">javascript:go(${n})</c:if><c:if test="${not on}">${ctx}/list?page=${n}&a=${theme}</c:if>">c</a>
<a href="<c:if test="${on}">/a?b=${n}</c:if><c:if test="${not on}">${link}</c:if>">d</a>
<a href="list/${path}<c:if test="${on}">?sort=${theme}</c:if>">e</a>
<a href="?page=${n + 1}<c:forEach items="${rows}" var="row">&amp;id=${row.id}</c:forEach><c:if test="${on}">&${theme}=1</c:if>">f</a>
<a href="${ctx}<c:forEach items="${rows}" var="row">/${row.id}</c:forEach>;jsessionid=${hex}">g</a>
<a <c:if test="${on}">href="${link}"</c:if> <c:if test="${not on}">class="off"</c:if>>h</a>
<c:if test="${on}"><a href="${link}"></c:if>${name}<c:if test="${on}"></a></c:if>
<a href="
  ${link}
">i</a>
