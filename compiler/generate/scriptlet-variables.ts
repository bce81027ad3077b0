// The variables that scriptlets get without declaring them. Only those that the page uses are generated.
import { IDENTIFIER } from '../analyze/variables.ts';
import type { Element } from '../parse/tree.ts';
import { at, quote, ts, type Code } from './code.ts';
import type { Generator } from './generator.ts';

const IMPLICIT_OBJECTS = {
  request: '$page.getRequest()',
  response: '$page.getResponse()',
  session: '$page.getSession()!',
  application: '$page.getServletContext()',
  config: '$page.getServletConfig()',
  out: '$page.getOut()',
  page: '$page.getPage()',
  exception: '$page.getException()!',
  pageContext: '$page as $tsp.PageContext',
  jspContext: '$page as $tsp.PageContext',
};

const RESERVED = new Set(
  (
    'arguments await break case catch class const continue debugger default delete do else enum eval export extends ' +
    'false finally for function if implements import in instanceof interface let new null package private protected ' +
    'public return static super switch this throw true try typeof undefined var void while with yield'
  ).split(' '),
);

export function canBeVariable(name: string): boolean {
  return IDENTIFIER.test(name) && !RESERVED.has(name);
}

/** How a tag declares a variable for the scriptlets after it; `undefined` if they have no use for one. */
export function keywordToDeclare(
  name: string,
  element: Element,
  { analysis: { scripts } }: Generator,
): 'var' | 'let' | undefined {
  if (!canBeVariable(name) || !scripts.mentions(name)) return undefined;
  if (scripts.needs(name)) return 'var';
  // As in Java, a later declaration outside the tag's block is another variable.
  return scripts.declares(name, element) || scripts.blockOwns(name, element) ? undefined : 'let';
}

export function declareScriptletVariables(g: Generator): void {
  const { scripts, tag, page } = g.analysis;
  const variables = new Map<string, Code>(
    Object.entries(IMPLICIT_OBJECTS).map(([name, value]) => [name, `${name} = ${value}`]),
  );
  variables.set(
    'asset',
    `asset = $tsp.assetFunction($page, [${scripts.assets.map(({ text }) => quote(text)).join(', ')}])`,
  );
  if (page?.session === false) variables.delete('session');
  for (const { name, optional, span } of scripts.model) {
    const value = `$page.getRequest().getAttribute(${quote(name)})`;
    variables.set(
      name,
      ts`${at(span, name)} = ${optional ? `(${value} ?? undefined)` : value} as $Model[${quote(name)}]`,
    );
  }
  for (const { name, span } of tag?.attributes.values() ?? []) {
    variables.set(name, ts`${at(span, name)} = $tsp.forScriptlet($attributes.${name})`);
  }
  if (tag?.dynamicAttributes)
    variables.set(tag.dynamicAttributes, `${tag.dynamicAttributes} = $attributes.${tag.dynamicAttributes}`);
  for (const [name, declaration] of variables) {
    if (canBeVariable(name) && scripts.needs(name)) g.line(ts`let ${declaration};`);
  }
}
