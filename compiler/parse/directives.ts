import { compileError } from '../compile-error.ts';
import { textOf, type Span } from '../source-file.ts';
import { checkAttributes } from '../tags/check-attributes.ts';
import type { AttributeSpec } from '../tags/definition.ts';
import type { Attribute, Directive } from './tree.ts';

const TEXT: AttributeSpec = { literal: true };
const REQUIRED: AttributeSpec = { literal: true, required: true };
const FLAG: AttributeSpec = { oneOf: ['true', 'false'] };

const OF_ANY_FILE = {
  language: { oneOf: ['typescript', 'ts', 'javascript', 'java'] },
  import: TEXT,
  pageEncoding: TEXT,
  escape: FLAG,
  isELIgnored: FLAG,
  errorOnELNotFound: FLAG,
  deferredSyntaxAllowedAsLiteral: FLAG,
  trimDirectiveWhitespaces: FLAG,
};

const DIRECTIVES: Record<string, Record<string, AttributeSpec>> = {
  page: {
    ...OF_ANY_FILE,
    contentType: TEXT,
    session: FLAG,
    buffer: TEXT,
    autoFlush: FLAG,
    errorPage: TEXT,
    isErrorPage: FLAG,
    info: TEXT,
    extends: TEXT,
    isThreadSafe: FLAG,
  },
  include: { file: REQUIRED },
  taglib: { prefix: REQUIRED, uri: TEXT, tagdir: TEXT },
  tag: {
    ...OF_ANY_FILE,
    'body-content': { oneOf: ['scriptless', 'empty', 'tagdependent'] },
    'dynamic-attributes': TEXT,
    description: TEXT,
    example: TEXT,
    'display-name': TEXT,
    'small-icon': TEXT,
    'large-icon': TEXT,
  },
  attribute: {
    name: REQUIRED,
    required: TEXT,
    fragment: TEXT,
    rtexprvalue: TEXT,
    type: TEXT,
    description: TEXT,
    deferredValue: FLAG,
    deferredValueType: TEXT,
    deferredMethod: FLAG,
    deferredMethodSignature: TEXT,
  },
  variable: {
    'name-given': TEXT,
    'name-from-attribute': TEXT,
    alias: TEXT,
    'variable-class': TEXT,
    declare: TEXT,
    scope: { oneOf: ['NESTED', 'AT_BEGIN', 'AT_END'] },
    description: TEXT,
  },
};

/** A page directive may give `import` again, and any other attribute with the same value. */
export function isHarmlessRepeat(earlier: Attribute, later: Attribute): boolean {
  return later.name === 'import' || textOf(earlier.value.span) === textOf(later.value.span);
}

export function checkDirective(
  name: string,
  attributes: Map<string, Attribute>,
  span: Span,
  isTagFile: boolean,
): Directive {
  if (!Object.hasOwn(DIRECTIVES, name)) {
    throw compileError('TSP_UNKNOWN_DIRECTIVE', span, name, [...Object.keys(DIRECTIVES), 'model']);
  }
  const owner = `The ${name} directive`;
  if (isTagFile && name === 'page') throw compileError('TSP_MISPLACED', span, owner, 'in a page; use <%@ tag %> here');
  if (!isTagFile && ['tag', 'attribute', 'variable'].includes(name)) {
    throw compileError('TSP_MISPLACED', span, owner, 'in a tag file');
  }
  checkAttributes(owner, span, attributes, { attributes: DIRECTIVES[name]! });
  return { name, attributes, span } as Directive;
}
