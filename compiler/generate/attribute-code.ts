// An attribute like action="go('${id}')", whose text is code of the author's and whose values are data.
import { escapeHtml } from '../../runtime/page/escape/html.ts';
import { isSafeUrl } from '../../runtime/page/escape/url.ts';
import type { CodeKind } from '../../runtime/page/tags/authored-code.ts';
import { advance } from '../analyze/context/advance.ts';
import { startContext } from '../analyze/context/context.ts';
import { planOutput } from '../analyze/context/output.ts';
import { isEncoded } from '../analyze/encoded.ts';
import { compileError } from '../compile-error.ts';
import { call, list, quote, ts, type Code } from './code.ts';
import type { Generator } from './generator.ts';
import { placeFor } from './places.ts';
import type { Expression } from '../parse/el/tree.ts';
import type { Element, Value } from '../parse/tree.ts';

/** `place` is set for a value, and says how it is escaped within the attribute's language. */
interface CodePart {
  readonly code: Code;
  readonly place?: string;
}

/** What is escaped for a `<script>` is fit for a handler too. */
const SCRIPT = '<script>';
const START_TAGS = { js: SCRIPT, css: '<a style="', url: '<a href="' };

/** The parts of a value that is written after `opening`: `<script>`, or a start tag up to an attribute's quote. */
export function codePartsOf(element: Element, value: Value, opening: string, g: Generator): CodePart[] {
  const parts = value.type === 'composite' ? value.parts : [value];
  let context = advance(startContext('html'), opening).end;
  const written = (text: string) => (opening === SCRIPT ? text : escapeHtml(text));
  return parts.map((part, index) => {
    if (part.type === 'literal') {
      context = advance(context, written(part.text)).end;
      return { code: quote(part.text) };
    }
    const following = parts[index + 1];
    const next = following === undefined ? '"' : following.type === 'literal' ? written(following.text) : undefined;
    const plan = planOutput(context, { next, encoded: isEncoded(part) });
    if ('refused' in plan) throw compileError('TSP_UNSAFE_PLACE', part.span, 'This value', `${plan.refused}.`);
    // The attribute's own escapes are added once, to the whole.
    const escapers = plan.escapers.filter(({ name }) => name !== 'attribute' && name !== 'afterAmpersand');
    const place = isAuthors(part) ? undefined : placeFor({ context, escapers }, g.module);
    context = plan.end;
    return { code: g.evaluate(element, part), place };
  });
}

/** The argument for a tag file that writes it as code of this kind; `undefined` if it is only data. */
export function authoredCodeOf(element: Element, value: Value, kind: CodeKind, g: Generator): Code | undefined {
  if (!g.analysis.escapes || !(value.type === 'composite' || isAuthors(value))) return undefined;
  const first = value.type === 'composite' ? value.parts[0]! : value;
  // An ordinary URL needs no trust, and is checked as a whole where it is written.
  const needsTrust = first.type === 'literal' && !isSafeUrl(first.text, false, false);
  const own = kind === 'script' ? 'js' : kind === 'url' && !needsTrust ? 'link' : kind;
  const parts = own === 'link' ? linkPartsOf(element, value, g) : codePartsOf(element, value, START_TAGS[own], g);
  if (parts === undefined) return undefined;
  const written = parts.map(({ code, place }) => (place ? ts`[${code}, ${place}]` : code));
  return ts`new $tsp.AuthoredCode(${quote(own)}, [${list(written)}])`;
}

/** A URL given to a tag, with the values of its parameters encoded. */
export function linkOf(element: Element, name: string, g: Generator): Code | undefined {
  const value = element.attributes.get(name)?.value;
  const parts = value && g.analysis.escapes ? linkPartsOf(element, value, g) : undefined;
  if (parts === undefined) return g.value(element, name);
  return call(
    '$tsp.concat',
    ...parts.map(({ code, place }) => (place ? call('$tsp.escapePart', '$page', code, place) : code)),
  );
}

/** `undefined` unless a value stands where the author's text has begun a parameter's value, as in `/find?q=${v}`. */
function linkPartsOf(element: Element, value: Value, g: Generator): CodePart[] | undefined {
  if (value.type !== 'composite') return undefined;
  let text = '';
  const areParameters = value.parts.map((part) => {
    if (part.type === 'literal') text += part.text;
    return part.type !== 'literal' && /[?&][^?&#]*=[^&#]*$/.test(text) && !isAuthors(part) && !isEncoded(part);
  });
  if (!areParameters.includes(true)) return undefined;
  return value.parts.map((part, index) =>
    areParameters[index]
      ? { code: g.evaluate(element, part), place: '$tsp.PARAMETER' }
      : { code: g.evaluate(element, part, 'toText') },
  );
}

/** Whether all the text that the value can be stands in the page. */
export function isAuthors(value: Value): boolean {
  if (value.type === 'content') return value.body.every((node) => node.type === 'text');
  return value.type === 'literal' || (value.type === 'el' && isLiteralText(value.expression));
}

function isLiteralText(expression: Expression): boolean {
  if (expression.type === 'conditional')
    return isLiteralText(expression.consequent) && isLiteralText(expression.alternate);
  return expression.type === 'literal';
}
