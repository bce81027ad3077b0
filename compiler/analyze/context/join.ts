// Merges the contexts in which two branches end, so that what follows them is compiled once.
//
// The result must be at least as strict as both: a value escaped for it is safe whichever branch ran. Joining again
// must soon change nothing, or loops would not settle. Null means that no context fits both, which is a compile error.
import { attributeKind } from '../../../runtime/page/escape/attribute-kind.ts';
import { contextKey, HTML } from './context.ts';
import type { Context, CssContext, HtmlContext, JsContext, UrlContext } from './context.ts';
import { holdsRawText, roleOf } from './elements.ts';
import { isCheckedByWriter } from './scan-html.ts';
import { settleSlash } from './scan-js.ts';

const STRICT_ROLE = /^(?:object|meta|animate|set)/;

/** A context whose escapers are right after either branch, or null if there is none. */
export function join(a: Context, b: Context): Context | null {
  if (a.language === 'html' && b.language === 'html') return joinHtml(a, b);
  if (a.language === 'js' && b.language === 'js') return joinJs(a, b);
  if (a.language === 'css' && b.language === 'css') return joinCss(a, b);
  if (a.language === 'url' && b.language === 'url') return joinUrl(a, b);
  if (a.language === 'srcset' && b.language === 'srcset') {
    // A list's last candidate may end with or without its descriptor or comma.
    return { language: 'srcset', url: a.url && b.url ? joinUrl(a.url, b.url) : (a.url ?? b.url) };
  }
  return contextKey(a) === contextKey(b) ? a : null;
}

function longer(a: string, b: string): string {
  return a.length > b.length || (a.length === b.length && a < b) ? a : b;
}

function joinHtml(a: HtmlContext, b: HtmlContext): HtmlContext | null {
  if (a === b || contextKey(a) === contextKey(b)) return a.dropsNewline ? b : a;
  const both = (...states: HtmlContext['state'][]) => states.includes(a.state) && states.includes(b.state);
  if (both('comment')) return { ...a, pending: '' };
  if (both('declaration')) return { ...a, exposed: false };
  if (both('text', 'comment')) return joinText(a, b);
  if (both('rawText')) return joinRawText(a, b);
  if (both('tagName')) return joinTagNames(a, b);
  if (both('beforeValue', 'value')) return joinValues(a, b) ?? joinBetweenAttributes(a, b);
  return joinBetweenAttributes(a, b);
}

/** Pages comment markup out with `<c:if><!--</c:if>`. A value escaped for HTML text is safe in a comment too. */
function joinText(a: HtmlContext, b: HtmlContext): HtmlContext {
  const [first = '', second = ''] = [a, b].map((c) => (c.state === 'text' ? c.pending : ''));
  if (first && second) return { ...HTML, pending: '<' };
  return { ...HTML, exposed: first !== second || a.exposed || b.exposed };
}

function joinRawText(a: HtmlContext, b: HtmlContext): HtmlContext | null {
  const inner = a.inner && b.inner && join(a.inner, b.inner);
  if (a.tag !== b.tag || (a.inner && !inner)) return null;
  const hidden = Math.max(a.hidden, b.hidden);
  return { ...a, inner, hidden, pending: longer(a.pending, b.pending), dropsNewline: false };
}

function joinTagNames(a: HtmlContext, b: HtmlContext): HtmlContext | null {
  const role = joinRoles(roleInTag(a), roleInTag(b));
  if (role === null) return null;
  // Which harmless name it is makes no difference.
  const tag = a.tag === b.tag ? a.tag : role || 'x';
  return { ...a, tag, endTag: a.endTag && b.endTag, values: a.tag === b.tag ? Math.max(a.values, b.values) : 1 };
}

function roleInTag(c: HtmlContext): string {
  if (c.state !== 'tagName') return c.tag;
  return c.endTag ? '' : roleOf(c.tag);
}

function joinRoles(a: string, b: string): string | null {
  if (a === b) return a;
  if (holdsRawText(a) || holdsRawText(b)) return null;
  // Some roles make attributes stricter, which is right for both branches. Any other role is dropped.
  return longer(STRICT_ROLE.test(a) ? a : '', STRICT_ROLE.test(b) ? b : '');
}

function joinValues(a: HtmlContext, b: HtmlContext): HtmlContext | null {
  const tag = joinRoles(a.tag, b.tag);
  if (tag === null || a.quote !== b.quote) return null;
  // Any escaper is safe in an attribute of plain text.
  const [strict, other] = a.kind === 'text' || (a.kind === 'image' && b.kind === 'url') ? [b, a] : [a, b];
  const alike = other.kind === strict.kind || (isCheckedByWriter(a) && isCheckedByWriter(b));
  if (!alike && other.kind !== 'text') return null;
  const inner = a.inner && b.inner ? join(a.inner, b.inner) : (a.inner ?? b.inner);
  if (a.inner && !inner) return null;
  const state = a.state === b.state ? a.state : 'value';
  const setting =
    a.setting === b.setting || a.kind === 'refresh' || strict.kind === 'prompt' ? (a.setting ?? b.setting) : null;
  return { ...strict, state, tag, inner, setting: inner ? null : setting, exposed: a.exposed || b.exposed };
}

function joinBetweenAttributes(first: HtmlContext, second: HtmlContext): HtmlContext | null {
  const a = asBetweenAttributes(first);
  const b = asBetweenAttributes(second);
  const tag = a && b && joinRoles(a.tag, b.tag);
  if (!a || !b || tag === null) return null;
  const states = [a.state, b.state];
  const state = (['name', 'afterName'] as const).find((candidate) => states.includes(candidate)) ?? 'beforeName';
  // Of two names, keep one whose value is not plain text, such as `href`.
  const special = [a.name, b.name].filter((name) => attributeKind(tag, name) !== 'text').sort();
  const clash = new Set(special.map((name) => attributeKind(tag, name))).size > 1;
  const name = a.name === b.name ? a.name : (special[0] ?? '');
  const values = clash ? 2 : Math.max(a.values, b.values);
  const inner = a.inner && b.inner ? join(a.inner, b.inner) : (a.inner ?? b.inner);
  return { ...HTML, state, tag, name, values, inner, unclosed: a.unclosed || b.unclosed };
}

function asBetweenAttributes(c: HtmlContext): HtmlContext | null {
  if (c.state === 'beforeName' || c.state === 'name' || c.state === 'afterName') return c;
  if (c.state === 'tagName') return { ...HTML, state: 'name', tag: roleInTag(c) };
  if (c.state !== 'value' || c.quote !== '') return null;
  const undecided = isCheckedByWriter(c) && c.inner?.language === 'url' && c.inner.open;
  return { ...HTML, state: 'name', tag: c.tag, unclosed: true, inner: undecided ? c.inner : null };
}

function joinJs(first: JsContext, second: JsContext): JsContext | null {
  const [a, b] = first.last === second.last ? [first, second] : [settleSlash(first), settleSlash(second)];
  // What is escaped for code holds no line end, so it is safe in a line comment too.
  const commented = [a, b].every(({ state }) => state === 'code' || state === 'lineComment');
  if ((a.state !== b.state && !commented) || String(a.braces) !== String(b.braces)) return null;
  if ((a.last === '\\') !== (b.last === '\\')) return null;
  return {
    ...a,
    state: a.state === b.state ? a.state : 'code',
    slash: a.slash === b.slash ? a.slash : 'unknown',
    last: a.last === b.last ? a.last : a.last === '-' || b.last === '-' ? '-' : '',
  };
}

function joinCss(a: CssContext, b: CssContext): CssContext | null {
  if (a.state !== b.state || (a.last === '\\') !== (b.last === '\\')) return null;
  const url = a.url && b.url ? joinUrl(a.url, b.url) : (a.url ?? b.url);
  if (a.url && !url) return null;
  return { ...a, url, last: a.last === b.last ? a.last : a.last === 'import' || b.last === 'import' ? 'import' : '' };
}

function joinUrl(a: UrlContext, b: UrlContext): UrlContext | null {
  const part = joinParts(a, b);
  const script = a.script && b.script && joinJs(a.script, b.script);
  if (part === 'script' ? !script : [a, b].some((c) => c.script && c.script.state !== 'code')) return null;
  return {
    language: 'url',
    part,
    script,
    open: a.open || b.open,
    scheme: a.scheme === null || b.scheme === null ? (a.scheme ?? b.scheme) : longer(a.scheme, b.scheme),
    empty: a.empty || b.empty,
    afterValue: part === 'path' && [a, b].some((c) => c.afterValue || c.part === 'query'),
    expectant: part !== 'mixed' && (a.expectant || b.expectant),
    image: a.image && b.image,
  };
}

function joinParts(a: UrlContext, b: UrlContext): UrlContext['part'] {
  if (a.part === b.part) return a.part;
  if ([a, b].some(({ part }) => part === 'script' || part === 'mixed')) return 'mixed';
  // A whole URL against nothing is one of several alternatives: what comes next is another URL, not more query.
  const [path, query] = a.part === 'path' ? [a, b] : [b, a];
  return path.empty && !query.expectant ? 'path' : 'query';
}
