// Chooses the escapers for a value from its context. Each language plans for itself, and the language that holds it adds
// its own escapers after those: a string in an `onclick` is escaped for JavaScript, and then for the attribute.
//
// Whatever the value is, even empty, the browser must be in the plan's `end` context after it. Where escaping cannot
// ensure that, the plan is `refused`, with the reason for the author.
import type { EscaperName } from '../../../runtime/page/escape/escapers.ts';
import type { Context, CssContext, HtmlContext, JsContext, SrcsetContext, UrlContext, XmlContext } from './context.ts';
import { decodeReferences } from './references.ts';
import { isCheckedByWriter } from './scan-html.ts';
import { settleSlash } from './scan-js.ts';

export interface EscaperUse {
  readonly name: EscaperName;
  readonly argument?: string;
}

interface OutputOptions {
  /** The template text that directly follows, if that is known. */
  readonly next?: string | undefined;
  /** The value is percent-encoded already. */
  readonly encoded?: boolean | undefined;
}

interface Plan<C extends Context> {
  /** Innermost first. */
  escapers: EscaperUse[];
  end: C;
}

type OutputPlan<C extends Context = Context> = Plan<C> | { refused: string };

/** What a plan depends on besides the context. */
interface ValueSite {
  /** The template text that follows; empty if unknown. */
  readonly next: string;
  readonly encoded: boolean;
  /** The page writer can check the output here (see steps.ts). It cannot in a language encoded within another. */
  readonly hasWriterSteps: boolean;
}

const LOOKAHEAD = 200;
const REST_OF_TAG = /^[\w:-]*(?:\s+[\w:@.-]+)*\s*(?:[=>]|\/>|$)/;
const AFTER_BACKSLASH = { refused: 'the backslash before it would escape its first character; write two backslashes' };

/** Chooses the escapers for a value, and gives the context after it. */
export function planOutput(context: Context, { next = '', encoded = false }: OutputOptions = {}): OutputPlan {
  return plan(context, { next: next.slice(0, LOOKAHEAD), encoded, hasWriterSteps: true });
}

/** Whether a captured body may be written here as markup. */
export function allowsMarkup(context: Context): boolean {
  if (context.language === 'xml') return context.state === 'text';
  if (context.language !== 'html') return false;
  if (context.state === 'rawText') return context.inner === null;
  return context.state === 'text' && context.pending === '';
}

/** Whether a `${…}` here may have been meant for the browser. */
export function isInTemplateLiteral(context: Context): boolean {
  if (context.language === 'html') return context.inner !== null && isInTemplateLiteral(context.inner);
  if (context.language === 'url') return context.script !== null && isInTemplateLiteral(context.script);
  return context.language === 'js' && context.state === 'template';
}

function plan(context: Context, site: ValueSite): OutputPlan {
  switch (context.language) {
    case 'html':
      return planHtml(context, site);
    case 'xml':
      return planXml(context, site);
    case 'js':
      return planJs(context, site);
    case 'css':
      return planCss(context, site);
    case 'url':
      return planUrl(context, site);
    case 'srcset':
      return planSrcset(context, site);
    case 'text':
      return { escapers: [], end: context };
  }
}

function use(name: EscaperName, argument?: string): EscaperUse {
  return argument ? { name, argument } : { name };
}

function useIf(condition: boolean, name: EscaperName, argument?: string): EscaperUse[] {
  return condition ? [use(name, argument)] : [];
}

/** The plan of an inner language, with the escapers of the one that holds it. */
function within<Inner extends Context, Outer extends Context>(
  inner: OutputPlan<Inner>,
  escapers: EscaperUse[],
  end: (inner: Inner) => Outer,
): OutputPlan<Outer> {
  return 'refused' in inner ? inner : { escapers: [...inner.escapers, ...escapers], end: end(inner.end) };
}

function planHtml(c: HtmlContext, site: ValueSite): OutputPlan {
  const { next } = site;
  switch (c.state) {
    case 'text':
      if (/^<\/?$/.test(c.pending) && REST_OF_TAG.test(next)) {
        return planTagName({ ...c, state: 'tagName', pending: '', endTag: c.pending === '</' }, next);
      }
      return planText(c, next);
    case 'rawText':
      return c.inner ? planElementContent(c, c.inner, site) : planText(c, next);
    case 'comment':
      return { escapers: [use('html'), ...useIf(/^-?!?>/.test(next), 'beforeCommentEnd')], end: { ...c, pending: '' } };
    case 'declaration':
      return { escapers: [use('html')], end: c };
    case 'tagName':
      return planTagName(c, next);
    case 'beforeName':
    case 'afterName':
      return planName({ ...c, state: 'name', name: '', values: 0 }, next);
    case 'name':
      return planName(c, next);
    case 'beforeValue':
    case 'value':
      return planValue({ ...c, state: 'value' }, site);
  }
}

function planText(c: HtmlContext, next: string): OutputPlan {
  const end = { ...c, dropsNewline: false };
  if (c.pending === '' && !c.exposed) return { escapers: [use('html'), ...useIf(c.dropsNewline, 'firstLine')], end };
  if (c.state === 'rawText') return { escapers: [use('html'), use('textAfterAngle')], end };
  // Were the value empty, the `<` would meet the text after it.
  const escapers = [use('html'), use('textAfterAngle', /^[a-z/!?]/i.test(next) ? '<!---->' : '')];
  return {
    escapers,
    end: { ...end, pending: '', exposed: true, state: c.pending.length > 1 ? 'declaration' : 'text' },
  };
}

function planTagName(c: HtmlContext, next: string): OutputPlan {
  const suffix = /^[^\s/>]*/.exec(next)![0].toLowerCase();
  const end = { ...c, values: 1 };
  // After another value the name is unknown, and must not grow into one that matters.
  if (c.values > 0 && !/[:-]/.test(c.tag)) return { escapers: [use('afterTagName')], end };
  return { escapers: [use('tagName', `${c.tag}/${suffix}`)], end };
}

function planName(c: HtmlContext, next: string): OutputPlan {
  const suffix = /^[^\s/>=]*/.exec(next)![0].toLowerCase();
  const escapers = [use('attributeNames', `${c.tag}/${c.name}/${suffix}`)];
  return { escapers, end: { ...c, values: Math.min(c.values + 1, 2) } };
}

function planValue(c: HtmlContext, site: ValueSite): OutputPlan {
  if (c.quote === '' && !site.hasWriterSteps)
    return { refused: 'an attribute within srcdoc needs quotes around a value' };
  // A component has no `#` or `;` to finish a reference with.
  const isComponent = c.inner?.language === 'url' && c.inner.part === 'query' && !site.encoded;
  const outer = [
    use(c.quote ? 'attribute' : 'unquoted'),
    ...useIf(c.exposed && !isComponent, 'afterAmpersand', site.next.startsWith('=') ? '=' : ''),
  ];
  if (c.inner) {
    const next = decodeReferences(site.next.split(c.quote || /[\s>]/, 1)[0]!);
    const inner = plan(c.inner, { ...site, next, hasWriterSteps: site.hasWriterSteps && isCheckedByWriter(c) });
    return within(inner, outer, (end) => ({ ...c, inner: end }));
  }
  const refreshes = c.tag === 'meta refresh' || /^[^>]*http-equiv\s*=\s*["']?refresh/i.test(site.next);
  const escapers = [
    ...useIf(c.kind === 'unknown', 'words'),
    ...useIf(c.kind === 'animated', 'animated'),
    ...useIf(c.kind === 'refresh' && refreshes, 'refresh'),
    ...useIf(c.kind === 'prompt' && c.setting !== null, 'prompt', c.setting ?? ''),
  ];
  // A script whose type is a value is taken for JavaScript.
  return { escapers: [...escapers, ...outer], end: c.name === 'type' ? { ...c, setting: null } : c };
}

function planElementContent(c: HtmlContext, inner: Context, site: ValueSite): OutputPlan {
  const guards = {
    html: [use('clientTemplate'), ...useIf(c.pending !== '', 'notScriptTag', c.pending)],
    css: useIf(c.pending !== '', 'cssAfterAngle'),
    js: [...useIf(c.pending !== '', 'jsAfterAngle', c.pending), ...useIf(c.hidden > 0, 'jsInHtmlComment')],
  };
  return within(plan(inner, site), guards[inner.language as keyof typeof guards], (end) => ({ ...c, inner: end }));
}

function planXml(c: XmlContext, { next }: ValueSite): OutputPlan {
  const escapers: Record<XmlContext['state'], EscaperUse[]> = {
    text: [use('html')],
    tag: [use('xmlNames')],
    single: [use('attribute')],
    double: [use('attribute')],
    comment: [use('html'), use('xmlComment')],
    cdata: [use('cdata', /^\]?>/.test(next) ? '>' : '')],
  };
  return { escapers: escapers[c.state], end: c };
}

function planJs(context: JsContext, { next }: ValueSite): OutputPlan<JsContext> {
  if (context.last === '\\') return AFTER_BACKSLASH;
  if (context.last === '?' || (context.last === '/' && context.slash === 'unknown')) {
    const cure = 'end their statements with ";", or put a space after a "/" that divides';
    return {
      refused: `the branches before the "/" leave it open whether that divides or begins a regular expression; ${cure}`,
    };
  }
  const c = settleSlash(context);
  const end: JsContext = { ...c, last: '' };
  switch (c.state) {
    case 'code':
      if (c.last === 'name' || /^[\p{ID_Continue}$]/u.test(next)) {
        return { escapers: [use('jsName')], end: { ...c, slash: 'division', last: 'name' } };
      }
      return { escapers: [use(c.json ? 'json' : 'jsValue', c.last)], end: { ...end, slash: 'division' } };
    case 'single':
    case 'double':
    case 'lineComment':
      return { escapers: [use('jsString')], end };
    case 'template':
      return { escapers: [use('jsTemplate')], end };
    case 'blockComment':
      return { escapers: [use('jsComment')], end };
    case 'regex':
      // An empty first value would leave `//`, a comment.
      return { escapers: [use('jsRegex', context.last === '/' ? '(?:)' : '')], end };
    case 'class':
      return { escapers: [use('jsRegex')], end };
  }
}

function planCss(c: CssContext, site: ValueSite): OutputPlan {
  if (c.last === '\\') return AFTER_BACKSLASH;
  if (c.url)
    return within(planUrl(c.url, { ...site, hasWriterSteps: false }), [use('cssUrl')], (url) => ({ ...c, url }));
  if (c.state !== 'code') return { escapers: [use(c.state === 'comment' ? 'cssComment' : 'cssString')], end: c };
  if (c.last === 'import') return { escapers: [use('words')], end: c };
  if (site.next.startsWith('(')) return { escapers: [use('cssFunction')], end: { ...c, last: '' } };
  return { escapers: [use(c.last === 'start' ? 'cssDeclaration' : 'css')], end: { ...c, last: '' } };
}

function planUrl(c: UrlContext, site: ValueSite): OutputPlan<UrlContext> {
  if (c.script) {
    // A browser shows the result of a `javascript:` URL as a document, if it is a string.
    const escapers = [...useIf(c.empty, 'discarded'), use('scriptUrl', c.expectant ? '%' : '')];
    const inner = planJs(c.script, site);
    const isName = 'escapers' in inner && inner.escapers[0]?.name === 'jsName';
    return within(inner, isName ? escapers.slice(-1) : escapers, (script) => ({ ...c, script, empty: false }));
  }
  const end = { ...c, empty: false, expectant: false, afterValue: c.part === 'path' };
  const escapers = [use(c.part === 'query' && !site.encoded ? 'component' : 'url')];
  if (c.part === 'mixed') escapers.push(use('inertUrl'));
  if (c.open && !site.hasWriterSteps) {
    const restOfScheme = /^[a-z]*:/i.exec(site.next)?.[0];
    escapers.push(use(c.image ? 'safeImageUrl' : 'safeUrl', restOfScheme));
  }
  return { escapers, end };
}

function planSrcset(c: SrcsetContext, site: ValueSite): OutputPlan {
  if (!c.url) return { escapers: [use('words')], end: c };
  const url = planUrl(c.url, site);
  if (c.url.empty && /^\s*(?:,|$)/.test(site.next) && 'end' in url) {
    return { escapers: [use('srcset')], end: { ...c, url: url.end } };
  }
  return within(url, [use('srcsetUrl')], (end) => ({ ...c, url: end }));
}
