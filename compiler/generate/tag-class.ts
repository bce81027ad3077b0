import { IDENTIFIER } from '../analyze/variables.ts';
import type { TagInterface } from '../tags/tag-interface.ts';
import { at, list, quote, ts, verbatim, type Code } from './code.ts';
import type { Generator } from './generator.ts';
import { generateMethod, generateVariables } from './render-method.ts';

const PARAMETERS: [string, string][] = [
  ['$caller', '$tsp.Frame'],
  ['$attributes', '$Attributes'],
  ['$body', '$tsp.Fragment | undefined = undefined'],
];

export function generateTagClass(name: string, tag: TagInterface, g: Generator): void {
  const { tree } = g.analysis;
  generateAttributesType(tag, g);
  g.line('');
  g.block(ts`class ${at(tree.source.span(0), name)} {`, () => {
    g.tagCode.declareVariables(tag);
    generateMethod({ modifier: 'static ', name: 'doTag', parameters: PARAMETERS }, g, () => generateStatements(tag, g));
  });
}

function generateAttributesType({ attributes, dynamicAttributes }: TagInterface, g: Generator): void {
  g.block('interface $Attributes {', () => {
    for (const { name, span, required, type } of attributes.values()) {
      const written = type.span ? verbatim(type.span, type.text) : type.text;
      g.line(ts`${at(span, keyOf(name))}${required ? '' : '?'}: ${written};`);
    }
    if (dynamicAttributes !== undefined) g.line(`${keyOf(dynamicAttributes)}: Record<string, unknown>;`);
  });
}

function generateStatements(tag: TagInterface, g: Generator): void {
  const given = [...tag.attributes.keys(), ...(tag.dynamicAttributes === undefined ? [] : [tag.dynamicAttributes])];
  g.line(`const $page = $caller.enter(${quote(tag.path)});`);
  generateVariables(g, (name) => (given.includes(name) ? attributeOf(name) : undefined));
  for (const name of given.filter((each) => !IDENTIFIER.test(each)))
    g.line(g.attributes.set(name, 'page', attributeOf(name)));

  const body = () => g.body(g.analysis.tree.body);
  if (tag.variables.length === 0) return body();
  g.line(ts`const $restore = $tsp.saveVariables($page, ${exportsOf(tag, ['NESTED'])});`);
  g.block('try {', body, null);
  g.block('} finally {', () => {
    if (tag.variables.some(({ scope }) => scope !== 'NESTED'))
      g.line(ts`$tsp.exportVariables($page, ${exportsOf(tag, ['AT_BEGIN', 'AT_END'])});`);
    g.line('$restore();');
  });
}

/** The variables of the given scopes, each with its name in the tag and its name in the caller. */
export function exportsOf({ variables }: TagInterface, scopes: string[]): Code {
  const pairs = variables
    .filter(({ scope }) => scopes.includes(scope))
    .map(({ name, namedBy }) => `[${quote(name)}, ${namedBy === undefined ? quote(name) : attributeOf(namedBy)}]`);
  return ts`[${list(pairs)}]`;
}

const keyOf = (name: string) => (IDENTIFIER.test(name) ? name : quote(name));

function attributeOf(name: string): string {
  if (name in Object.prototype) return `$tsp.member($attributes, ${quote(name)})`;
  return IDENTIFIER.test(name) ? `$attributes.${name}` : `$attributes[${quote(name)}]`;
}
