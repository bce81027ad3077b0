// A context is the state of a browser's parsers at one point of the output. Languages nest: a URL in CSS in an attribute
// is an HTML context whose `inner` is a CSS context with a `url`. advance.ts moves a context over template text,
// output.ts moves it over a value, and join.ts merges those of two branches.
//
// A context is never changed once made, and must survive `contextKey` and `contextOfKey`, because a tag file is compiled
// from its key alone. A new field needs a default below and a rule in join.ts.
import type { AttributeKind } from '../../../runtime/page/escape/attribute-kind.ts';
import type { ContentKind } from '../../../runtime/page/escape/content-kind.ts';

/** Where a browser's parsers stand after some template text. Immutable, and plain enough for JSON. */
export type Context = HtmlContext | XmlContext | JsContext | CssContext | UrlContext | SrcsetContext | TextContext;

export interface HtmlContext {
  readonly language: 'html';
  readonly state:
    | 'text'
    | 'tagName'
    | 'beforeName'
    | 'name'
    | 'afterName'
    | 'beforeValue'
    | 'value'
    | 'comment'
    | 'declaration'
    | 'rawText';
  /** The name so far in `tagName`; after that the element's role, which is empty for most. */
  readonly tag: string;
  readonly endTag: boolean;
  /** The part of the attribute's name that is template text. */
  readonly name: string;
  /** How many values are part of the name being read: 0, 1, or 2 for two or more. */
  readonly values: number;
  readonly kind: AttributeKind;
  readonly quote: '' | '"' | "'";
  /** The value so far of an attribute that changes the element's role, such as a script's `type`. */
  readonly setting: string | null;
  /** The end of the text, where it may be the start of a delimiter: `<`, `</scr`, `--`. */
  readonly pending: string;
  /** A value could complete something that the template began: a tag after `<`, a reference after `&`. */
  readonly exposed: boolean;
  /** One branch ended within an unquoted value, another between attributes. */
  readonly unclosed: boolean;
  /** In a script: 1 after `<!--`, and 2 after a `<script` within that, where `</script>` does not end it. */
  readonly hidden: number;
  /** Straight after `<pre>` or `<textarea>`, where a browser drops a newline. */
  readonly dropsNewline: boolean;
  /** The language of the attribute's value or the element's content. */
  readonly inner: Context | null;
}

export interface XmlContext {
  readonly language: 'xml';
  readonly state: 'text' | 'tag' | 'single' | 'double' | 'comment' | 'cdata';
}

export interface JsContext {
  readonly language: 'js';
  readonly json: boolean;
  readonly state: 'code' | 'single' | 'double' | 'template' | 'regex' | 'class' | 'lineComment' | 'blockComment';
  /** What a `/` would mean here. */
  readonly slash: 'regex' | 'division' | 'unknown';
  /**
   * What came last, where that bears on what follows. `name` asks for an identifier: `a`, `a.`, `var `.
   * `?` is a `/` earlier in the line that may have begun a regular expression.
   */
  readonly last: '' | 'name' | '-' | '/' | '\\' | '$' | '*' | '?';
  /** For each template literal around this code, the braces open in its substitution. */
  readonly braces: readonly number[];
}

export interface CssContext {
  readonly language: 'css';
  readonly state: 'code' | 'single' | 'double' | 'unquotedUrl' | 'comment';
  /** `start` is the start of a declaration or rule; after `import`, a string is a URL. */
  readonly last: '' | 'start' | 'import' | '\\';
  readonly url: UrlContext | null;
}

export interface UrlContext {
  readonly language: 'url';
  /** `mixed` follows branches of which only some began a `javascript:` URL. */
  readonly part: 'path' | 'query' | 'script' | 'mixed';
  /** The scheme is undecided. */
  readonly open: boolean;
  /** The template's text so far while it may yet spell `javascript`. */
  readonly scheme: string | null;
  /** Nothing may have been written yet, of the URL or of its script. */
  readonly empty: boolean;
  /** A value came before, and may have begun the query. */
  readonly afterValue: boolean;
  /** The text ends in one of a query's separators or, in a script, in half a percent escape. */
  readonly expectant: boolean;
  readonly image: boolean;
  readonly script: JsContext | null;
}

export interface SrcsetContext {
  readonly language: 'srcset';
  /** Null in a candidate's descriptor. */
  readonly url: UrlContext | null;
}

interface TextContext {
  readonly language: 'text';
}

/** A scanner's private working copy. */
export type Draft<C extends Context> = { -readonly [Key in keyof C]: C[Key] };

export const HTML: HtmlContext = {
  language: 'html',
  state: 'text',
  tag: '',
  endTag: false,
  name: '',
  values: 0,
  kind: 'text',
  quote: '',
  setting: null,
  pending: '',
  exposed: false,
  unclosed: false,
  hidden: 0,
  dropsNewline: false,
  inner: null,
};
export const JS: JsContext = { language: 'js', json: false, state: 'code', slash: 'regex', last: '', braces: [] };
export const CSS: CssContext = { language: 'css', state: 'code', last: 'start', url: null };
export const URL_START: UrlContext = {
  language: 'url',
  part: 'path',
  open: true,
  scheme: '',
  empty: true,
  afterValue: false,
  expectant: false,
  image: false,
  script: null,
};
export const IMAGE_START: UrlContext = { ...URL_START, image: true };
export const SRCSET: SrcsetContext = { language: 'srcset', url: IMAGE_START };

const STARTS = {
  html: HTML,
  xml: { language: 'xml', state: 'text' },
  json: { ...JS, json: true },
  js: JS,
  css: CSS,
  text: { language: 'text' },
} satisfies Record<ContentKind, Context>;

const DEFAULTS: Record<Context['language'], Context> = { ...STARTS, url: URL_START, srcset: SRCSET };

export function startContext(kind: ContentKind): Context {
  return STARTS[kind];
}

/** One string for all contexts that behave alike. That of a start context is the name of its kind. */
export function contextKey(context: Context): string {
  const fields = unusualFields(context);
  if (Object.keys(fields).length === 1 && context.language in STARTS) return context.language;
  const key = JSON.stringify(fields);
  return key === '{"language":"js","json":true}' ? 'json' : key;
}

export function contextOfKey(key: string): Context {
  if (!key.startsWith('{')) return STARTS[key as ContentKind];
  return JSON.parse(key, (_, value: unknown) => (isContext(value) ? { ...DEFAULTS[value.language], ...value } : value));
}

function unusualFields(context: Context): Record<string, unknown> {
  const fields: Record<string, unknown> = { language: context.language };
  const actual: Record<string, unknown> = { ...normalized(context) };
  for (const [field, usual] of Object.entries(DEFAULTS[context.language])) {
    const value = actual[field];
    if (value === usual || (Array.isArray(value) && value.length === 0)) continue;
    fields[field] = isContext(value) ? unusualFields(value) : value;
  }
  return fields;
}

/** Clears the fields that are not worth compiling a tag file again for. */
function normalized(context: Context): Context {
  if (context.language !== 'html') return context;
  const named = context.setting !== null || (context.state !== 'value' && context.state !== 'beforeValue');
  return { ...context, name: named ? context.name : '', dropsNewline: false };
}

function isContext(value: unknown): value is Context {
  return typeof value === 'object' && value !== null && 'language' in value;
}

const JS_PLACES: Record<JsContext['state'], string> = {
  code: 'in script code',
  single: "in a '…' string",
  double: 'in a "…" string',
  template: 'in a template literal',
  regex: 'in a regular expression',
  class: 'in a regular expression’s […]',
  lineComment: 'in a // comment',
  blockComment: 'in a /* comment */',
};
const CSS_PLACES: Record<CssContext['state'], string> = {
  code: 'in CSS',
  single: "in a '…' CSS string",
  double: 'in a "…" CSS string',
  unquotedUrl: 'in a CSS url()',
  comment: 'in a CSS comment',
};
const XML_PLACES: Record<XmlContext['state'], string> = {
  text: 'in XML text',
  tag: 'inside an XML tag',
  single: "inside a '…' XML attribute",
  double: 'inside a "…" XML attribute',
  comment: 'in an XML comment',
  cdata: 'in a CDATA section',
};

/** The place in an author's words, to follow a verb: "inside the href attribute". */
export function describe(context: Context): string {
  switch (context.language) {
    case 'html': {
      const inner = context.inner && describe(context.inner);
      return inner ? `${inner} ${describeHtml(context)}` : describeHtml(context);
    }
    case 'xml':
      return XML_PLACES[context.state];
    case 'js':
      if (context.json && context.state === 'code') return 'in JSON';
      return JS_PLACES[context.state] + (context.last === '\\' ? ', after a backslash,' : '');
    case 'css':
      return CSS_PLACES[context.state];
    case 'url':
      return context.script ? describe(context.script) : '';
    case 'srcset':
      return '';
    case 'text':
      return 'in plain text';
  }
}

function describeHtml({ state, tag, name, quote }: HtmlContext): string {
  const element = tag.split(' ')[0];
  switch (state) {
    case 'text':
      return 'in HTML text';
    case 'comment':
      return 'in an HTML comment';
    case 'declaration':
      return 'in a <!…> declaration';
    case 'rawText':
      return `inside <${element}>`;
    case 'tagName':
      return 'in the name of a tag';
    case 'beforeValue':
    case 'value': {
      const quoting = { '': ' (unquoted)', "'": ' (in single quotes)', '"': '' }[quote];
      return `inside ${name ? `the ${name}` : 'an'} attribute${quoting}`;
    }
    default:
      return `between the attributes of ${element ? `<${element}>` : 'a tag'}`;
  }
}
