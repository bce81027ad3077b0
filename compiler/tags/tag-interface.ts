import { javaType, type Coercion } from '../../runtime/page/el/java-types.ts';
import { compileError } from '../compile-error.ts';
import { literalOf, type Directive, type Literal } from '../parse/tree.ts';
import type { Span } from '../source-file.ts';
import { refuseTogether, requireWith } from './check-attributes.ts';

/** What a tag file's directives promise to its callers. */
export interface TagInterface {
  readonly path: string;
  readonly attributes: ReadonlyMap<string, TagAttribute>;
  readonly variables: readonly TagVariable[];
  /** The name of the map that takes undeclared attributes. */
  readonly dynamicAttributes: string | undefined;
  readonly bodyContent: string;
}

export interface TagAttribute {
  readonly name: string;
  readonly span: Span;
  readonly required: boolean;
  readonly fragment: boolean;
  readonly literal: boolean;
  /** In TypeScript. The author's own if it has a span. */
  readonly type: { readonly text: string; readonly span?: Span };
  readonly coercion: Coercion | null;
  /** Whether null passes the coercion unchanged. */
  readonly nullable: boolean;
}

interface TagVariable {
  /** Within the tag file. */
  readonly name: string;
  /** The attribute that gives its name in the caller, if that differs. */
  readonly namedBy: string | undefined;
  readonly scope: string;
  readonly type: TagAttribute['type'];
}

const COERCIONS = new Map<string, Coercion>([
  ['string', 'toText'],
  ['number', 'toNumber'],
  ['boolean', 'toBoolean'],
]);

export function interfaceOf(path: string, directives: Directive[]): TagInterface {
  const named = (name: string) => directives.filter((directive) => directive.name === name);
  const ofTag = (name: string) =>
    named('tag')
      .find((tag) => tag.attributes.has(name))
      ?.attributes.get(name)?.value;
  const taken = new Set<string>();
  const take = ({ text, span }: Literal) => {
    if (taken.has(text)) throw compileError('TSP_REPEATED', span, `The name ${text}`);
    taken.add(text);
    return text;
  };
  const attributes = new Map(named('attribute').map((d) => [take(d.attributes.get('name')!.value), attributeOf(d)]));
  const variables = named('variable').map((directive) => variableOf(directive, attributes, take));
  const dynamic = ofTag('dynamic-attributes');
  const bodyContent = ofTag('body-content')?.text.toLowerCase() ?? 'scriptless';
  return { path, attributes, variables, dynamicAttributes: dynamic && take(dynamic), bodyContent };
}

function attributeOf(directive: Directive): TagAttribute {
  // Tomcat takes any text here, and only these two words for true.
  const flag = (name: string, absent = false) => /^(true|yes)$/i.test(literalOf(directive, name) ?? `${absent}`);
  const deferred = [...directive.attributes.values()].find(
    ({ name, value }) => name.startsWith('deferred') && value.text !== 'false',
  );
  if (deferred)
    throw compileError('TSP_UNSUPPORTED', deferred.span, 'Deferred evaluation', 'Pass a lambda or a fragment.');
  const { text: name, span } = directive.attributes.get('name')!.value;
  const fragment = flag('fragment');
  if (fragment) refuseTogether(directive, 'fragment', 'type');
  const common = {
    name,
    span,
    fragment,
    required: flag('required'),
    literal: !flag('rtexprvalue', true),
  };
  if (fragment) return { ...common, type: { text: '$tsp.Fragment' }, coercion: null, nullable: true };
  return { ...common, ...typeOf(directive.attributes.get('type')?.value) };
}

function typeOf(written: Literal | undefined): Pick<TagAttribute, 'type' | 'coercion' | 'nullable'> {
  const java = javaType(written?.text ?? 'String');
  if (java)
    return { type: { text: java.type }, coercion: java.coercion, nullable: !java.primitive && java.type !== 'string' };
  const members = written!.text.split('|').map((member) => member.trim());
  const [only, ...others] = members.filter((member) => member !== 'null' && member !== 'undefined');
  const coercion = (others.length === 0 && COERCIONS.get(only ?? '')) || null;
  return { type: written!, coercion, nullable: members.length > 1 || coercion !== 'toText' };
}

function variableOf(
  directive: Directive,
  attributes: Map<string, TagAttribute>,
  take: (name: Literal) => string,
): TagVariable {
  const owner = { ...directive, name: 'The variable directive' };
  refuseTogether(owner, 'name-given', 'name-from-attribute');
  requireWith(owner, 'name-from-attribute', 'alias');
  requireWith(owner, 'alias', 'name-from-attribute');
  const name = (directive.attributes.get('name-given') ?? directive.attributes.get('alias'))?.value;
  if (name === undefined) throw compileError('TSP_MISSING_ATTRIBUTE', directive.span, owner.name, 'name-given');
  const namedBy = directive.attributes.get('name-from-attribute')?.value;
  const source = namedBy && attributes.get(namedBy.text);
  if (namedBy && !(source?.required && source.literal)) {
    const expected = 'the name of an attribute with required="true" and rtexprvalue="false"';
    throw compileError('TSP_BAD_ATTRIBUTE', namedBy.span, 'name-from-attribute', namedBy.text, expected);
  }
  const written = directive.attributes.get('variable-class')?.value;
  const scope = literalOf(directive, 'scope')?.toUpperCase() ?? 'NESTED';
  return { name: take(name), namedBy: namedBy?.text, scope, type: written ? typeOf(written).type : { text: 'any' } };
}
