import { withoutEscapeXml } from '../parse/el/tree.ts';
import type { Value } from '../parse/tree.ts';
import { isCallOf } from '../parse/typescript.ts';
import { textOf } from '../source-file.ts';

const OF_REQUEST = String.raw`(pageContext\.(request|getRequest\(\))|request)\.(queryString|getQueryString\(\))`;
const OF_DISPATCH = String.raw`(requestScope\[|request\.getAttribute\()\\?["']jakarta\.servlet\.\w+\.query_string\\?["'][\])]`;
const QUERY_STRING = new RegExp(String.raw`^(${OF_REQUEST}|${OF_DISPATCH})(\s*(\?\?|\|\|)\s*(''|""))?$`);

/** Whether the whole value is percent-encoded already: one call of `encodeURIComponent`, or the request's query. */
export function isEncoded(value: Value): boolean {
  if (value.type === 'script')
    return isCallOf('encodeURIComponent', value.code) || QUERY_STRING.test(value.code.trim());
  if (value.type !== 'el') return false;
  const expression = withoutEscapeXml(value.expression);
  const { callee } = expression.type === 'call' ? expression : {};
  return (
    (callee?.type === 'name' && callee.name === 'encodeURIComponent') || QUERY_STRING.test(textOf(expression.span))
  );
}
