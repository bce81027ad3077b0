// A page with the usual parts, for a process that warms up.
import type { PageClass } from '../../runtime/container/pages/page-loader.ts';
import { Linker } from '../../runtime/page/linker.ts';
import { builtFile } from '../../runtime/support/package.ts';
import { DiskFiles, OverlaidFiles } from '../files.ts';
import { Workspace } from '../workspace.ts';
import { compileRunnable } from './compile-runnable.ts';

const PAGE = `<%! import type { Item } from './item.ts'; %><%@ model { items: Item[]; notice?: string } %>
<%@ taglib prefix="ui" tagdir="/" %><%@ taglib prefix="form" uri="http://www.springframework.org/tags/form" %>
<ui:layout title="Items of \${owner.name}">
  <c:if test="\${not empty notice}"><p class="\${count > 1 ? 'many' : ''}"><fmt:message key="notice"/></p></c:if>
  <c:forEach var="item" items="\${items}"><a href="?q=\${item.id}"><c:out value="\${fn:trim(item.name)}"/></a></c:forEach>
  <% for (const item of items) { %><%= item.name %><% } %>
  <form:form modelAttribute="item"><form:input path="name"/><form:errors path="name"/></form:form>
</ui:layout>`;

const LAYOUT = `<%@ attribute name="title" type="string" required="true" %><!doctype html>
<title>\${title}</title><link href="<c:url value='/site.css'/>"><script>go('\${title}');</script><jsp:doBody/>`;

const SOURCES = new Map(Object.entries({ '/page.tsp': PAGE, '/layout.tag': LAYOUT }));

export async function compileSamplePage(): Promise<PageClass> {
  const dir = builtFile();
  const workspace = new Workspace({ dir, documentRoot: dir }, new OverlaidFiles(new DiskFiles(dir), SOURCES));
  const linker = new Linker(
    (source) => source,
    () => Promise.resolve({}),
    () => import('../../runtime/mvc/generated-api.ts'),
  );
  return (await linker.link({ path: '/page.tsp' }, async (unit) => {
    const { map, ...runnable } = (await compileRunnable(unit, workspace)).runnable;
    return { ...runnable, file: builtFile(unit.path), readMap: () => map };
  })) as PageClass;
}
