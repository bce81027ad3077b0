import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createApp, type Files } from '../../support/app.ts';
import { startLogged } from '../../support/errors.ts';
import { failureOf, TAGS } from '../../support/pages.ts';

const SPRING = '<%@ taglib prefix="spring" uri="http://www.springframework.org/tags" %>';
const FORM = '<%@ taglib prefix="form" uri="http://www.springframework.org/tags/form" %>';
const TAKES_FRAGMENT = '<%@ attribute name="f" fragment="true" %>';

const CASES: [code: string, page: string, message: RegExp, files?: Files][] = [
  ['TSP_EL_WRONG_TYPE', '${fn:substring("abc", "one", 2)}', /Expected a whole number, but got .*one/],
  ['TSP_EL_REMAINDER_BY_ZERO', '${7 % 0}', /remainder of a division by zero/],
  ['TSP_EL_NOT_A_FUNCTION', '${total = 3; total(1)}', /Cannot call total: it is .*3/],
  ['TSP_EL_NO_VALUE', '${[].stream().findFirst().get()}', /Optional is empty\. Use orElse/],
  ['TSP_EL_NO_VALUE', '${[].stream().iterator().next()}', /iterator is empty\. Ask hasNext/],
  ['TSP_BAD_PATTERN', '<fmt:formatDate value="<%= new Date(0) %>" pattern="yyyy-qq"/>', /date pattern .*yyyy-qq/],
  ['TSP_CANNOT_PARSE', '<fmt:parseNumber value="many" parseLocale="de"/>', /many.* as a number such as 1\.234,5/],
  ['TSP_CANNOT_PARSE', '<fmt:parseDate value="2020-02-30" pattern="yyyy-MM-dd"/>', /2020-02-30.* as a date/],
  [
    'TSP_BUNDLE_ENCODING',
    '<fmt:bundle basename="shop"><fmt:message key="b"/></fmt:bundle>',
    /shop\.properties:2:6: these bytes are not valid UTF-8/,
    { 'WEB-INF/i18n/shop.properties': Buffer.from('# pageEncoding=UTF-8\nb=café au lait\n', 'latin1') },
  ],
  ['TSP_MESSAGE_NOT_FOUND', `${SPRING}<spring:message code="greeting"/>`, /greeting.* in messages\.properties/],
  [
    'TSP_FORM_OBJECT_MISSING',
    `${FORM}<form:form modelAttribute="pet"><form:input path="name"/></form:form>`,
    /pet.* is not in the model/,
  ],
  ['TSP_OPTION_OUTSIDE_SELECT', `${FORM}<form:option value="a"/>`, /must run inside a form:select/],
  [
    'TSP_FRAGMENT_MISPLACED',
    `${TAGS}<t:outer><jsp:attribute name="f">\${name}</jsp:attribute></t:outer>`,
    /Hand it on inside <jsp:attribute>/,
    {
      'tags/outer.tag': `${TAGS}${TAKES_FRAGMENT}<t:inner f="\${f}"/>`,
      'tags/inner.tag': `${TAKES_FRAGMENT}<script>const name = <jsp:invoke fragment="f"/>;</script>`,
    },
  ],
  ['TSP_BAD_SCOPE', '<% pageContext.setAttribute("a", 1, 7); %>', /^7 is not a scope/],
  [
    'TSP_BAD_TAG_VALUE',
    `${FORM}<c:set var="pet" scope="request" value="\${{'kind': 1}}"/><form:select path="pet.kind" items="\${3}"/>`,
    /items takes a collection or a map, not .*3/,
  ],
];

for (const [code, page, message, files] of CASES) {
  test(`${code}: ${page.replace(/<%@.*?%>/, '')}`, async () => {
    const { error } = await failureOf({ 'page.tsp': page, ...files });
    assert.equal(error.code, code);
    assert.match(error.message, message);
  });
}

const SERVED: [code: string, page: string, message: RegExp][] = [
  ['TSP_BUFFER_OVERFLOW', '<%@ page buffer="1kb" autoFlush="false" %><%= "x".repeat(2000) %>', /buffer of 1024 bytes/],
  ['TSP_ALREADY_FLUSHED', 'sent<% await out.flush(); out.clear(); %>', /Use out\.clearBuffer\(\)/],
  ['TSP_NO_SESSION_SCOPE', '<%@ page session="false" %><c:set var="a" value="1" scope="session"/>', /session="false"/],
];

for (const [code, page, message] of SERVED) {
  test(`${code}: ${page}`, async () => {
    const site = await startLogged({ dir: createApp({ 'webapp/index.tsp': page }) });
    // A response that has begun is cut off instead.
    if (code === 'TSP_ALREADY_FLUSHED') await assert.rejects(site.get());
    else assert.equal((await site.get()).status, 500);
    await site.assertLogged(code, message);
  });
}
