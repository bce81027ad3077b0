// A form tag writes its element at run time, but only the compiler can tell the author's script from a value in it.
import { attributeKind } from '../../../runtime/page/escape/attribute-kind.ts';
import { isSafeUrl } from '../../../runtime/page/escape/url.ts';
import { call, object, type Code } from '../../generate/code.ts';
import type { Generator } from '../../generate/generator.ts';
import type { Attribute, Element } from '../../parse/tree.ts';
import { codePartsOf, isAuthors } from '../../generate/attribute-code.ts';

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
  // An ordinary URL is checked as a whole once it is complete.
  const isUrl =
    (kind === 'url' || kind === 'image') && (parts[0]?.type !== 'literal' || isSafeUrl(parts[0].text, false, true));
  if (kind === 'text' || (isUrl && parts.length === 1)) return g.evaluate(element, value);
  if (!g.analysis.escapes || isAuthors(value)) {
    return isUrl ? g.evaluate(element, value) : call('$tsp.trustedAttribute', g.evaluate(element, value));
  }

  const pieces = codePartsOf(element, value, `<${tag} ${htmlName}="`, g).map(({ code, place }) =>
    place ? call('$tsp.escapePart', '$page', code, place, parts.length === 1 ? 'true' : undefined) : code,
  );
  const whole = call('$tsp.concat', ...pieces);
  return isUrl ? whole : call('$tsp.trustedAttribute', whole);
}
