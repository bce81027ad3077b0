import assert from 'node:assert/strict';
import { test } from 'node:test';
import { BOOK, check } from './support.ts';

const IMPORTS = `<%! import { Shelf, type Book } from '../src/book.ts'; %><%@ taglib prefix="ui" tagdir="/WEB-INF/tags" %>`;
const MODEL = `${IMPORTS}<%@ model { book: Book; books: Book[]; maybe?: Book; shelf: Shelf; byId: Map<string, Book>;
  byName: Record<string, Book>; pet: { bark: string } | { lives: number }; later: Promise<Book>; loose: unknown; class: Book; isbn: string & { brand: 1 } } %>`;
const FORM = '<%@ taglib prefix="form" uri="http://www.springframework.org/tags/form" %>';
const SPRING = '<%@ taglib prefix="spring" uri="http://www.springframework.org/tags" %>';
const LIBRARY = '<%@ taglib prefix="my" uri="../src/library.ts" %>';

/** `‸` stands before each error, and `#{` for `${`. */
const WITH_MODEL = {
  'finds misspelt names and members': `#{‸bokos} #{book.‸titel} #{book.author.‸nme} #{class.‸titel} #{book['‸titel']} #{book['title']}`,
  'needs no guard for what is optional': `#{maybe.author.born.time} #{maybe?.title ?? 'none'} #{books[0].title} #{books[0].‸x}`,
  'reads maps, records and getters': `#{byId.any.title} #{byId.size} #{byId['a b'].‸titel} #{byName.any.‸titel} #{byName[param.q].title}
    #{shelf.capacity + 1} #{shelf.full} #{shelf.‸capcity} #{books.empty} #{book.title.blank} #{books.‸size}`,
  'takes a member of any part of a union': `#{pet.bark} #{pet.lives} #{pet.‸wings} #{loose.what.ever()}`,
  "types Java's methods and JavaScript's": `#{books.size()} #{books.length} #{book.title.length()} #{book.title.length} #{book.pages.toFixed(1)}
    #{books.get(0).‸titel} #{books.‸sise()} #{byId.get('a').title} #{byName.keySet().size()} #{book.getTitle().trim()} #{book.isLent()}
    #{book.‸getTitel()} #{shelf.find(maybe.title).‸titel} #{shelf.find(‸1)} #{shelf.‸find()} #{book.status.name()} #{book.title()}`,
  'types streams and lambdas': `#{books.stream().filter(b -> b.lent).map(b -> b.author).findFirst().get().‸nme}
    #{books.stream().map(b -> b.‸titel).toList()} #{books.map(b -> b.pages).includes(1)} #{books.stream().filter(new -> new.lent).count()}
    #{books.stream().flatMap(b -> b.tags.stream()).sorted((a, b) -> a.compareTo(b)).toList()[0].‸foo}
    #{fact = n -> n == 0 ? 1 : n * fact(n - 1); fact(5)} #{(x -> x + 1)(2)} #{first = books[0]; first.‸titel}`,
  'types functions, literals and implicit objects': `#{fn:length(books) + 1} #{fn:length(‸book.pages)} #{fn:split(book.title, ' ')[0].‸foo}
    #{[book][0].‸titel} #{{'a': book}.a.‸titel} #{{1, 2}.size()} #{Math.max(1, 2)} #{Math.‸maks(1)} #{Integer.MAX_VALUE}
    #{pageContext.request.contextPath} #{pageContext.request.‸contxtPath} #{cookie.theme.‸valeu} #{paramValues.a[0].trim()}
    #{sessionScope.any.thing} #{requestScope.book.‸titel} #{requestScope.other} #{header['User-Agent']} #{raw(book.title)} #{_csrf.token}`,
  'reports a string as a condition': `<c:if test="#{‸book.title}"/> #{‸book.title ? 'a' : 'b'} #{not ‸book.title} #{book.lent && ‸param.on}
    <c:if test="‸book.lent"/> <c:if test="‸#{book.lent} and #{book.lent}"/> <c:if test="<%= ‸book.title %>"/>
    #{maybe ? 1 : 2} #{book.pages ? 1 : 2} #{not empty book.title} <c:set var="on" value="true"/> #{on ? 1 : 2} <c:if test="true"/>`,
  'reports what cannot be a number': `#{‸'Hello ' + ‸book.title} #{‸book * 2} #{param.n + 1} #{'2' * book.pages} #{book.title * 1} #{-‸book}`,
  'reports a literal that a union lacks': `#{book.status == ‸'nwe'} #{'new' ne book.status} #{book.title == 'x'} #{book.status == ''} #{isbn == 'x'}
    <c:set var="mode" value="edit"/> #{mode == 'view'}`,
  'reports a promise or a function that is printed': `#{‸later} #{later.‸title} <c:out value="#{‸later}"/> #{‸shelf.getCapacity} <%= (await later).title %>`,
  'types the variables of loops': `<c:forEach var="b" items="#{books}" varStatus="s">#{b.‸titel} #{s.index} #{s.‸indx} #{s.current.title} #{s.isLast()}</c:forEach> #{‸b}
    <c:forEach var="e" items="#{byId}">#{e.key.trim()} #{e.value.‸titel} #{e.getValue().title}</c:forEach>
    <c:forEach var="e" items="#{byName}">#{e.value.‸titel}</c:forEach> <c:forEach var="k" items="#{byId.keySet()}">#{k.‸foo}</c:forEach>
    <c:forEach var="i" begin="1" end="#{book.pages}">#{i.toFixed(0)} #{i.‸foo}</c:forEach> <c:forEach items="#{‸book.pages}"/>
    <c:forTokens var="t" items="a b" delims=" ">#{t.‸foo}</c:forTokens> <c:forEach var="t" items="#{maybe.tags}">#{t.trim()}</c:forEach>
    <c:forEach var="book" items="#{book.tags}">#{book.‸title}</c:forEach> #{book.title} <c:forEach begin="‸x" end="2"/>`,
  'follows c:set': `<c:set var="x" value="#{book}"/> #{x.‸titel} <c:set var="x" value="#{x.author}"/> #{x.name} #{x.‸title}
    <c:choose><c:when test="#{book.lent}"><c:set var="y" value="#{book}"/></c:when><c:otherwise><c:set var="y" value="#{shelf}"/></c:otherwise></c:choose>
    #{y.title} #{y.label} #{y.‸foo} <ui:card>#{x.‸nme} <c:set var="inner" value="#{book}"/></ui:card> #{inner.‸titel}
    <c:set var="text">a <b>#{book.title}</b></c:set> #{text.trim().‸foo} <c:set var="r" value="#{book}" scope="request"/> #{r.‸titel}
    <c:set target="#{book}" property="‸titel" value="x"/> <c:set target="#{byId}" property="k" value="#{book}"/>`,
  'follows c:set round a loop': `<c:set var="total" value="0"/><c:set var="best" value="#{null}"/>
    <c:forEach var="b" items="#{books}"><c:if test="#{b.pages > best.‸pagse || b.title != previous.‸titel}"><c:set var="best" value="#{b}"/></c:if>
    <c:set var="total" value="#{total + b.pages}"/><c:set var="count" value="#{count + 1}"/><c:set var="previous" value="#{b}"/></c:forEach>
    #{total.toFixed(2)} #{total.‸foo} #{count.‸foo} #{best.‸titel} <ui:book book="#{best}"/>`,
  'types the var of other tags': `<c:catch var="e">x</c:catch> #{e.message} #{e.‸mesage} <c:url var="u" value="/"/> #{u.‸foo}
    <c:if var="ok" test="#{book.lent}"/> #{ok ? 1 : 2} <fmt:formatNumber var="n" value="1"/> #{n.trim().‸foo}
    <fmt:parseDate var="d" value="2020" pattern="yyyy"/> #{d.time} #{d.‸foo} <fmt:formatDate value="#{book.author.‸bron}"/>`,
  "knows the names that Spring's tags set": `${FORM}${SPRING}<form:form modelAttribute="book">#{nestedPath}
    <form:errors path="title"><c:forEach var="m" items="#{messages}">#{m.‸foo}</c:forEach></form:errors>
    <spring:bind path="title">#{status.error} #{status.‸eror}</spring:bind></form:form> #{‸status}
    <spring:hasBindErrors name="book">#{errors.allErrors[0].defaultMessage} #{errors.‸foo}</spring:hasBindErrors>`,
  "checks the paths of a form's fields": `${FORM}${SPRING}<form:form modelAttribute="maybe"><form:input path="‸titel"/><form:input path="author.‸nme"/>
    <form:input path="tags[0]"/><form:errors path="*"/><form:errors path="author.*"/><form:errors path="ti*"/><form:input path="#{param.p}"/>
    <spring:nestedPath path="author"><form:input path="name"/></spring:nestedPath></form:form>
    <form:form modelAttribute="books"><form:input path="[0].‸titel"/></form:form> <form:form modelAttribute="other"><form:input path="any"/></form:form>`,
  'types beans': `<jsp:useBean id="bean" class="Shelf"/> #{bean.‸lable} <%= bean.‸lable %> <jsp:getProperty name="bean" property="‸lable"/>
    <jsp:setProperty name="bean" property="owner" value="x"/> <jsp:setProperty name="bean" property="*"/>
    <jsp:useBean id="found" type="Book" scope="request"/> #{found.‸titel}`,
  'checks attributes at the call': `<ui:book book="#{maybe}" stars="3" size="big" note="#{book.pages}" open="true"/> <ui:book book="#{book}" stars="#{param.n}"/>
    <ui:book ‸book="#{shelf}"/> <ui:book book="#{book}" stars="‸many" ‸size="huge" note="#{‸book}" open="#{‸book.title}"/>
    <ui:book book="#{book}" stars="#{‸book.title}" size="#{book.lent ? 'big' : 'small'}" format="#{b -> b.‸titel}"/>
    <ui:book book="<%= book %>" note="a #{book.‸titel}"/> <ui:book ‸book="<%= shelf %>"/> <ui:old count="#{book.title}" label="#{book}"/>`,
  'types the variables of tag files': `<ui:each books="#{books}" var="row">#{row.‸titel} #{position + 1}</ui:each> #{‸row} #{position.‸foo}`,
  "checks a user's library": `${LIBRARY}#{my:shout(maybe.title).‸foo} #{my:shout(‸book)} #{my:‸shout()} #{my:shout(fn:trim(book.title))}
    <my:badge count="#{book.pages}" kind="info"/> <my:badge ‸count="3"/> ‸<my:badge/> <my:badge count="#{1}" ‸knid="info"/>
    <my:repeat var="n">#{n} #{book.‸titel}</my:repeat>`,
  'checks scriptlets, and EL on their variables': `<% const n: number = book.pages; const ‸s: string = n; pageContext.setAttribute('set', 1); %>
    #{n.‸foo} #{s} #{set} <%= ‸maybe.title %> <c:if test="<%= maybe !== undefined %>"><%= maybe.title %></c:if>
    <% books.forEach((b) => { %> <c:set var="t" value="#{b.author}"/> #{t.‸nme} <% }); %> <ui:card><%= book.‸titel %></ui:card>`,
  'reports an unknown name in a template literal': '<script>const a = `#{‸forBrowser} #{book.title}`;</script>',
  'reports errors in an included file': '<%@ include file="/WEB-INF/part.tspf" %>',
};

const WITHOUT_MODEL = {
  'lets unknown names be': `#{user.name.first()} <c:forEach var="x" items="#{list}" varStatus="s">#{x.y} #{s.last}</c:forEach> #{a + b} #{fn:length(c)}`,
  "lets JSP's idioms be": `<c:if test="#{param.flag}"/> #{not param.flag} <c:set var="f" value="#{param.f}"/> #{f ? 1 : 2} #{pageContext.request.userPrincipal.name}
    <c:if test="#{empty who}"><c:set var="who" value="nobody"/></c:if> #{who.name} <ui:old count="#{n}" label="x"/> <ui:book book="#{b}" stars="#{s}"/>`,
  'lets casts be': `<% const books = request.getAttribute('books') as Book[]; %> <%= books.length %> <%= exception.message %> #{books[0].‸titel}`,
};

const page = (name: string) => `webapp/${name.replace(/\W+/g, '-')}.tsp`;
const el = (text: string) => text.replaceAll('#{', '${');
const pages = (cases: Record<string, string>, head: string) =>
  Object.fromEntries(Object.entries(cases).map(([name, text]) => [page(name), el(`${head}\n${text}`)]));
const TAG_IMPORT = `<%! import type { Book } from '../../../src/book.ts'; %>`;

const OTHERS = {
  'src/book.ts': BOOK,
  'src/library.ts': `import type { Tag } from 'tspages';
    export const shout = (text: string) => text.toUpperCase();
    export function badge({ count }: { count: number; kind?: 'info' | 'alert' }) { return count; }
    export const repeat: Tag<{ var: string }> = (attributes, { body }) => body({ [attributes.var]: 1 });`,
  'webapp/WEB-INF/part.tspf': el('\n  #{book.‸titel}'),
  'webapp/WEB-INF/tags/card.tag': '<div><jsp:doBody/></div>',
  'webapp/WEB-INF/tags/old.tag': el(`<%@ attribute name="count" type="java.lang.Integer" %><%@ attribute name="label" %>
    <%@ attribute name="owner" type="com.example.Owner" %> #{label ? count + 1 : fromRequest.x} #{owner.any}`),
  'webapp/WEB-INF/tags/book.tag': el(`${TAG_IMPORT}<%@ attribute name="book" type="Book" required="true" %>
    <%@ attribute name="stars" type="number" %><%@ attribute name="size" type="'big' | 'small'" %><%@ attribute name="note" type="string" %>
    <%@ attribute name="open" type="boolean" %><%@ attribute name="format" type="(book: Book) => string" %><%@ attribute name="odd" type="‸Bok" %>
    #{book.‸titel} #{‸strs} #{format(book)} <%= book.‸titel %> #{open ? stars : size}`),
  'webapp/WEB-INF/tags/each.tag': el(`${TAG_IMPORT}<%@ attribute name="books" type="Book[]" %>
    <%@ attribute name="var" required="true" rtexprvalue="false" %><%@ variable name-from-attribute="var" alias="item" variable-class="Book" %>
    <%@ variable name-given="position" variable-class="number" scope="AT_BEGIN" %>
    <c:forEach var="item" items="#{books}" varStatus="s"><c:set var="position" value="#{s.count}"/><jsp:doBody/></c:forEach>`),
};

const FILES = { ...OTHERS, ...pages(WITH_MODEL, MODEL), ...pages(WITHOUT_MODEL, IMPORTS) };
const result = await check(FILES);

for (const name of Object.keys(WITH_MODEL)) test(`with a model: ${name}`, () => result.assertMarked(page(name)));
for (const name of Object.keys(WITHOUT_MODEL)) test(`with no model: ${name}`, () => result.assertMarked(page(name)));
for (const name of Object.keys(OTHERS)) test(`checks ${name}`, () => result.assertMarked(name));

test("speaks in the author's terms", () => {
  const messages = result.output.split('\n').filter((line) => !/^[> ] +\d* \|/.test(line));
  assert.deepEqual(
    messages.filter((line) => /\$tsp|\$[A-Za-z]|\w\$|Given<|With\w+<|Unchecked|Omit<|Pick</.test(line)),
    [],
  );
  assert.match(result.output, /Cannot find name 'bokos'\.\n[^]*?Did you mean 'books'\?/);
  assert.match(result.output, /Property 'titel' does not exist on type 'Book'\. Did you mean 'title'\?/);
  assert.match(result.output, /The attribute book takes 'Book', but this has the type 'Shelf'\./);
  assert.match(result.output, /Expected a condition, but this has the type 'string'\./);
  assert.match(result.output, /error TSP_BROWSER_EXPRESSION/);
  assert.match(result.within('webapp/WEB-INF/part.tspf')[0]!.text, /\n {2}from webapp\/reports-errors-in-an/);
  assert.equal(result.status, 1);
});

test('finds the same under the strictest settings', async () => {
  const flags = `strict noUnusedParameters noPropertyAccessFromIndexSignature noUncheckedIndexedAccess noImplicitReturns
    exactOptionalPropertyTypes noImplicitOverride verbatimModuleSyntax erasableSyntaxOnly isolatedDeclarations declaration`;
  const options = Object.fromEntries(flags.split(/\s+/).map((flag) => [flag, true]));
  const compilerOptions = { ...options, allowUnreachableCode: false, module: 'nodenext' };
  (await check({ ...FILES, 'tsconfig.json': JSON.stringify({ compilerOptions }) })).assertMarked();
});
