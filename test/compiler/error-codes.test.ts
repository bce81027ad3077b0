import assert from 'node:assert/strict';
import { test } from 'node:test';
import { failureOf } from '../support/pages.ts';

const CASES: [code: string, page: string, message: RegExp][] = [
  ['TSP_INCLUDE_CYCLE', '<%@ include file="page.tsp" %>', /page\.tsp includes itself/],
  ['TSP_UNQUOTED_ATTRIBUTE', '<c:out value=${name}/>', /value needs a quoted value/],
  ['TSP_EL_NOT_ASSIGNABLE', '${a + 1 = 2}', /Only a name or a member/],
  ['TSP_EL_NOT_ASSIGNABLE', '${param = 2}', /Only a name or a member/],
  ['TSP_MISSING_ATTRIBUTE', '<c:if>a</c:if>', /c:if needs the attribute test/],
  ['TSP_MISSING_ATTRIBUTE', '<c:if test="true" scope="request"/>', /c:if with scope needs the attribute var/],
  ['TSP_BODY_NOT_ALLOWED', '<c:remove var="a">text</c:remove>', /c:remove cannot hold this/],
  ['TSP_BODY_NOT_ALLOWED', '<c:choose>text<c:when test="true"/></c:choose>', /c:choose cannot hold this/],
  ['TSP_ARGUMENT_COUNT', '${fn:length(a, b)}', /fn:length was given 2 arguments/],
  ['TSP_ARGUMENT_COUNT', '${raw()}', /raw was given 0 arguments/],
];

for (const [code, page, message] of CASES) {
  test(`${code}: ${page}`, async () => {
    const { error } = await failureOf(page);
    assert.equal(error.code, code);
    assert.match(error.message, message);
  });
}
