import assert from 'node:assert/strict';
import { test } from 'node:test';
import { render } from '../../../support/pages.ts';

const NO = "['guest'].stream().anyMatch(r -> r == 'admin')";
const YES = "['admin'].stream().anyMatch(r -> r == 'admin')";
const THREE = '[1, 3].stream().max()';
const NONE = '[].stream().findFirst()';

for (const [page, expected] of [
  [`<c:if test="\${${NO}}">a</c:if><c:if test="\${${YES}}">b</c:if><c:if test="\${${NONE}}">c</c:if>`, 'b'],
  [`<c:choose><c:when test="\${${NO}}">a</c:when><c:otherwise>b</c:otherwise></c:choose>`, 'b'],
  [
    `<c:set var="may" value="\${${NO}}"/>\${may ? 1 : 2} \${!may} \${may or false} \${true && may}`,
    '2 true false false',
  ],
  [`\${${NO} == false} \${${THREE} > 2} \${${THREE} + 1} \${-${THREE}} \${${NONE} == null}`, 'true true 4 -3 true'],
  [`\${empty ${NONE}} \${empty ${THREE}}`, 'true false'],
  [`\${[1, 2].stream().filter(n -> [2].stream().anyMatch(m -> m == n)).toList()}`, '[2]'],
  [`\${${NO}} \${${THREE} += '!'} [\${${NONE}}] \${['<'].stream().findFirst()}`, 'false 3! [] &lt;'],
  [`<script>let may = \${${NO}}, none = \${${NONE}};</script>`, '<script>let may = false, none = null;</script>'],
  [`\${['a', 'b', 'c', 'd'][${THREE}]} \${${THREE}.present} [\${${NONE}.name}]`, 'd true []'],
  [`\${[{'name': 'Ada'}].stream().findFirst().name}`, 'Ada'],
  [`<c:forEach var="n" items="\${[[1, 2]].stream().findFirst()}">\${n};</c:forEach>`, '1;2;'],
]) {
  test(`an Optional stands for its value in ${page}`, async () => assert.equal(await render(page!), expected));
}
