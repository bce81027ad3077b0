// A form tag writes its element at run time, but only the compiler can tell the author's script from a value in it.
import { attributeKind } from '../../../runtime/page/escape/attribute-kind.ts';
import { escapeHtml } from '../../../runtime/page/escape/html.ts';
import { isSafeUrl } from '../../../runtime/page/escape/url.ts';
import { advance } from '../../analyze/context/advance.ts';
import { startContext } from '../../analyze/context/context.ts';
import { planOutput } from '../../analyze/context/output.ts';
import { compileError } from '../../compile-error.ts';
import { call, object, quote, type Code } from '../../generate/code.ts';
import type { Generator } from '../../generate/generator.ts';
import { placeFor } from '../../generate/places.ts';
import type { Expression } from '../../parse/el/tree.ts';
import type { Attribute, Element, Value } from '../../parse/tree.ts';

const HTML_NAMES = new Map([
  ['cssStyle', 'style'],
  ['servletRelativeAction', 'action'],
]);

/** The element's attributes as an object, for a tag that writes the HTML element `tag`. */
export function givenTo(element: Element, tag: string, g: Generator): Code {
  const attributes = [...element.attributes.values()];
  return object(attributes.map((each) => ({ key: each.name, span: each.span, value: valueOf(element, tag, each, g) })));
}

function valueOf(element: Element, tag: string, { name, value }: Attribute, g: Generator): Code {
  if (name === 'delimiter' && isAuthors(value)) return call('$tsp.rawValue', g.evaluate(element, value));
  const htmlName = HTML_NAMES.get(name) ?? name;
  const kind = attributeKind(tag, htmlName);
  const parts = value.type === 'composite' ? value.parts : [value];
  // An ordinary URL is judged as a whole once it is complete.
  const isUrl =
    (kind === 'url' || kind === 'image') && (parts[0]?.type !== 'literal' || isSafeUrl(parts[0].text, false, true));
  if (kind === 'text' || (isUrl && parts.length === 1)) return g.evaluate(element, value);
  if (!g.analysis.escapes || isAuthors(value)) {
    return isUrl ? g.evaluate(element, value) : call('$tsp.trustedAttribute', g.evaluate(element, value));
  }

  let context = advance(startContext('html'), `<${tag} ${htmlName}="`).end;
  const pieces = parts.map((part, index) => {
    if (part.type === 'literal') {
      context = advance(context, escapeHtml(part.text)).end;
      return quote(part.text);
    }
    const following = parts[index + 1];
    const next = following === undefined ? '"' : following.type === 'literal' ? escapeHtml(following.text) : undefined;
    const plan = planOutput(context, { next, encoded: isEncoded(part) });
    if ('refused' in plan) throw compileError('TSP_UNSAFE_PLACE', part.span, 'This value', `${plan.refused}.`);
    // The attribute's own escapes are added once, to the whole.
    const escapers = plan.escapers.filter(
      (escaper) => escaper.name !== 'attribute' && escaper.name !== 'afterAmpersand',
    );
    const place = placeFor({ context, escapers }, g.module);
    context = plan.end;
    const code = g.evaluate(element, part);
    return isAuthors(part)
      ? code
      : call('$tsp.escapePart', '$page', code, place, parts.length === 1 ? 'true' : undefined);
  });
  const whole = call('$tsp.concat', ...pieces);
  return isUrl ? whole : call('$tsp.trustedAttribute', whole);
}

/** Whether all the text that the value can be stands in the page. */
function isAuthors(value: Value): boolean {
  if (value.type === 'content') return value.body.every((node) => node.type === 'text');
  return value.type === 'literal' || (value.type === 'el' && isLiteralText(value.expression));
}

function isLiteralText(expression: Expression): boolean {
  if (expression.type === 'conditional')
    return isLiteralText(expression.consequent) && isLiteralText(expression.alternate);
  return expression.type === 'literal';
}

function isEncoded(value: Value): boolean {
  const expression = value.type === 'el' ? value.expression : undefined;
  return (
    expression?.type === 'call' && expression.callee.type === 'name' && expression.callee.name === 'encodeURIComponent'
  );
}
