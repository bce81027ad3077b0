<?xml version="1.0" encoding="${charset}"?>
<!DOCTYPE HTML PUBLIC "-//W3C//DTD HTML 4.01 Transitional//EN" "http://www.w3.org/TR/html4/loose.dtd">
<c:set var="root" value="${ctx}/static"/>
<!--[if lt IE 9]><html class="old ${theme}"><![endif]-->
<!--[if !IE]><!--><html lang="${lang}"<c:if test="${on}"> dir="rtl"</c:if>><!--<![endif]-->
<HEAD>
<base href="${scheme}://${host}:${port}${ctx}/">
<META HTTP-EQUIV="Content-Type" CONTENT="text/html; charset=${charset}">
<meta http-equiv="refresh" content="${n};URL=${ctx}/login.do?id=${id}">
<meta name="description" content="${sentence}">
<meta content="${sentence}" property="og:title" />
<meta property="og:url" content="${link}">
<title><c:if test="${on}">${name} &raquo; </c:if>Shop</title>
<link rel=stylesheet type=text/css href=${root}/${theme}.css>
<link href="<c:url value='/css/${theme}/main.css'/>?v=${version}" rel="stylesheet" <c:if test="${on}">media="print"</c:if>/>
<link rel="alternate" href="//${host}/feed<c:if test="${on}">/${lang}</c:if>.xml">
<script src="${root}/jquery-${version}.js"/></script>
<script <c:if test="${on}">type="module"</c:if> ${on ? 'async' : 'defer'} src='${root}/app.js?${n}'></script>
<style type="text/css">
<!--
@import url("${root}/${theme}.css");
@import '${root}/print.css';
/* ${name}'s colours */
body { background: ${color} url(${root}/bg.gif) no-repeat; font: ${n}px/1.4 '${name}', serif }
#row${id} > td, .${theme} a:hover { color: #${hex}; filter: alpha(opacity=${n}); margin: -${n}px }
<c:forEach items="${rows}" var="row">.c${row.id} { width: ${row.id * 10}%<c:if test="${on}"> !important</c:if>; }
</c:forEach>
@media (max-width: ${n}px) { .a { <c:if test="${on}">display: none;</c:if> ${side}: 0; margin-${side}: 1em } }
-->
</style>
</HEAD>
<body<c:if test="${on}"> onload="init(${id}, '${name}')"</c:if> bgcolor=${color} background="${root}/bg.gif">
<noscript><img src="${ctx}/hit.gif?id=${id}&amp;js=0" alt="${name}"></noscript>
<c:if test="${on}"><!--</c:if><p>${name}</p><c:if test="${on}">--></c:if>
<!-- <a href="${link}">${name}</a> -- don't remove -->
<svg viewBox="0 0 ${n} ${n}"><title/><style>.a { fill: ${color} }</style><use xlink:href="${root}/icons.svg#${theme}"/>
<path d="M0 0L${n} ${n}" fill="url(#${theme})" style="stroke:${color}"/></svg>
<iframe src="${link}" width=${n}%>Your browser can't show <a href="${link}">${name}</a></iframe>
<object data="${root}/a.swf"><param name="flashvars" value="id=${id}&name=${name}"><embed src="${root}/a.swf"></object>
</body></html>
