import { closest } from '../../../runtime/support/suggest.ts';
import { compileError, type CompileError } from '../../compile-error.ts';
import { bodiesOf, type Node, type Value } from '../../parse/tree.ts';
import { textOf, type Span } from '../../source-file.ts';
import type { Route, Routes } from './routes.ts';

/** In a path, these stand for a value and for the context path. */
const VALUE = '\0';
const CONTEXT = '\u0001';
const IS_CONTEXT =
  /^(\$\{|<%=)\s*(pageContext\.)?(request|servletContext)\.(contextPath|getContextPath\(\))\s*(\}|%>)$/;
const ELEMENT =
  /<!--[^]*?-->|<([a-z][\w-]*)((?:[^<>"']|"[^"]*"|'[^']*')*)>(?:(?<=<(?:script|style|textarea)\b[^<]*)[^]*?<\/\1)?/gi;
const ATTRIBUTE = /([\w:-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/dg;

const segmentsOf = (path: string) => path.split('/').filter(Boolean);

/** Whether some values make `link` fit `pattern`. A value may hold slashes, and one at the end may be a query. */
function mayMatch(link: readonly string[], pattern: readonly string[]): boolean {
  const [segment, ...rest] = link;
  const [wanted, ...more] = pattern;
  if (wanted === '**' || wanted?.startsWith('{*'))
    return link.some((_, at) => mayMatch(link.slice(at), more)) || more.length === 0;
  if (segment === undefined) return wanted === undefined;
  if (segment === VALUE && rest.length === 0) return true;
  if (wanted === undefined) return false;
  const [known = ''] = segment.split(VALUE);
  const [fixed = ''] = wanted.split(/[{*?]/);
  const isOpen = fixed !== wanted;
  if (known === segment)
    return (
      (isOpen ? segment.startsWith(fixed) && segment.endsWith(/[^}*?]*$/.exec(wanted)![0]) : segment === wanted) &&
      mayMatch(rest, more)
    );
  if (!wanted.startsWith(known) && !(isOpen && known.startsWith(fixed))) return false;
  return rest.length === 0 || pattern.some((_, at) => mayMatch(rest, pattern.slice(at + 1)));
}

/** Finds the links that lead nowhere. */
export class Links {
  readonly #contextPath: string | null;
  readonly #routes: readonly (Route & { readonly segments: string[] })[];

  /** `files` are those of the document root. A folder counts too, since it may have a welcome file. */
  constructor({ routes, contextPath }: Routes, files: readonly string[]) {
    const folders = new Set(files.map((file) => file.replace(/[^/]*$/, '')));
    this.#contextPath = contextPath;
    const all = [
      ...routes,
      ...[...files, ...folders]
        .filter((path) => path !== '/' || files.some((file) => /^\/[^/]+\.(tsp|jsp|html?)$/.test(file)))
        .map((path) => ({ path })),
    ];
    this.#routes = all.map((route) => ({
      ...route,
      segments: segmentsOf(route.path.replace(/\{(\*?)(?:[^{}]|\{[^}]*\})*\}/g, '{$1}')),
    }));
  }

  /** `url` is within the application. */
  check(url: string, method: string | undefined, span: Span): CompileError[] {
    if (!/^\/(?!\/)/.test(url) || /\{|%|\/\.\.?\//.test(url)) return [];
    const path = url.replace(/[?#;].*/s, '');
    const fitting = this.#routes.filter(({ segments }) => mayMatch(segmentsOf(path), segments));
    const shown = path.replaceAll(VALUE, '…');
    if (fitting.length === 0) {
      const paths = new Map(
        this.#routes
          .map(({ path: each }) => `/${segmentsOf(each).join('/')}`)
          .map((each) => [each.replace(/\{[^/]*\}/g, '…'), each]),
      );
      return [compileError('TSP_DEAD_LINK', span, shown, paths.get(closest(shown, paths.keys()) ?? ''))];
    }
    const taken = fitting.flatMap(({ methods }) => methods ?? method ?? '').map((each) => each.toUpperCase());
    return method === undefined || taken.includes(method)
      ? []
      : [compileError('TSP_LINK_METHOD', span, shown, method, [...new Set(taken)].join(' or '))];
  }

  /** The links in a page's HTML. With `overridesMethods`, a form's POST may stand for another method. */
  inHtml(body: Node[], overridesMethods: boolean): CompileError[] {
    let html = '';
    const starts: [offset: number, span: Span][] = [];
    const flatten = (nodes: Node[]): void => {
      for (const node of nodes) {
        if (node.type === 'text') starts.push([html.length, node.span]);
        html += node.type === 'text' ? node.text : IS_CONTEXT.test(textOf(node.span)) ? CONTEXT : VALUE;
        for (const inner of bodiesOf(node).filter((each) => each.length > 0)) {
          flatten(inner);
          html += VALUE;
        }
      }
    };
    flatten(body);
    return [...html.matchAll(ELEMENT)].flatMap(({ 1: tag = '', 2: list = '', index }) => {
      const attributes = [...list.matchAll(ATTRIBUTE)].map((match) => ({
        name: match[1]!.toLowerCase(),
        value: match[2] ?? match[3]!,
        at: index + 1 + tag.length + match.index,
      }));
      const written = attributes.find(({ name }) => name === 'method')?.value.toUpperCase() ?? 'GET';
      const isScripted =
        /\b(on|hx-|@|x-on:)|\0/.test(list.replace(/"[^"]*"|'[^']*'/g, '')) ||
        /\smethod\s*=\s*\w/i.test(list) ||
        html.includes('formmethod');
      const formMethod =
        isScripted || !/^(GET|POST)$/.test(written) || (overridesMethods && written === 'POST') ? undefined : written;
      return attributes.flatMap(({ name, value, at }) => {
        const hx = /^(?:data-)?hx-(get|post|put|patch|delete)$/.exec(name)?.[1]?.toUpperCase();
        if (!hx && (!/^(href|src|action|formaction)$/.test(name) || /^base$|-/i.test(tag))) return [];
        const [offset, span] = starts.findLast(([start]) => start <= at)!;
        const start = Math.min(span.start + at - offset, span.end);
        const url = this.#withinApp(value);
        return url === undefined
          ? []
          : this.check(
              url,
              hx ?? (name === 'action' ? formMethod : undefined),
              span.source.span(start, start + name.length),
            );
      });
    });
  }

  #withinApp(url: string): string | undefined {
    if (url.startsWith(CONTEXT)) return url.slice(1);
    return this.#contextPath !== null && url.startsWith(`${this.#contextPath}/`)
      ? url.slice(this.#contextPath.length)
      : undefined;
  }
}

/** An attribute's text, with a stand-in for each value. */
export function pathOf(value: Value | undefined): string {
  if (value?.type === 'composite') return value.parts.map(pathOf).join('');
  return value?.type === 'literal' ? value.text : VALUE;
}
