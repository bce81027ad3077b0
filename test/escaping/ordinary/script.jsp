<SCRIPT LANGUAGE="JavaScript">
<!-- hide from browsers that can't run it
var ctx = "${ctx}", url = '<c:url value="/rows/${id}"/>', count = ${fn:length(rows)}, half = ${n}/2, ratio = ${n} / ${id};
var names = new Array(<c:forEach items="${rows}" var="row" varStatus="s">"${row.name}"${s.last ? '' : ','}</c:forEach>);
var byId = {<c:forEach items="${rows}" var="row" varStatus="s"><c:if test="${!s.first}">,</c:if>${row.id}: '${row.name}'</c:forEach>};
var joined = '<c:forEach items="${rows}" var="row">${row.id}|</c:forEach>';
var total = 0<c:forEach items="${rows}" var="row"> + ${row.id}</c:forEach>;
var mode = <c:choose><c:when test="${on}">'edit'</c:when><c:otherwise>null</c:otherwise></c:choose>;
var label = ${on ? "'yes'" : "'no'"}, flag = ${on ? 'true' : 'false'}, word = '${on ? "yes" : "no"}';
//<c:if test="${on}">
setup(${id}); // it's on
//</c:if>
/* <c:if test="${on}"> */ more('${name}'); /* </c:if> */
<c:if test="${on}">alert("${sentence}"); // can't be missed</c:if>
<c:if test="${on}">if (ready) {</c:if> start(${n}); <c:if test="${on}">}</c:if>
function check${id}(form) {
  if (!/^[\w.'-]+@[^/"]+$/.test(form.${theme}.value)) return /'/.test('${name}');
  for (var i=0;i<${n};i++) form.elements['a' + i].value = i/${n} + "px";
  switch (form.kind) { case ${id}: case '${theme}': return -${n}; }
  return form.a.value.replace(/"/g, '\'').replace(/\//g, "\\") + '${name}';
}
document.write('<img src="${ctx}/a.gif" alt="${name}"><scr' + 'ipt src="${ctx}/a.js"></scr' + 'ipt>');
document.write("<script src='${ctx}/b.js'><\/script>");
$('#row${id}').html("<td class=\"${theme}\">${name}</td>\
  <${tag}>${n}</${tag}>");
// -->
</SCRIPT>
<script type="text/javascript">
//<![CDATA[
var ${theme}Grid = new Grid({ url: `${ctx}/rows/\${row.id}?n=${n}`, <c:if test="${on}">paged: true,</c:if> size: ${n} });
window.${theme}_${id} = ${empty missing ? 0 : missing};
location.href = "${link}";
//]]>
</script>
<script type="application/ld+json">{"name": "${name}", "ids": [<c:forEach items="${rows}" var="row" varStatus="s">${row.id}<c:if test="${!s.last}">,</c:if></c:forEach>]}</script>
<script type="text/html" id="row${id}">
  <tr {{#if on}}class="on"{{/if}}><td><a href="${ctx}/rows/{{id}}">{{name}}'s ${name}</a><c:if test="${on}"><b>{{if a<b}}</b></c:if></td></tr>
</script>
<p>${name}</p>
