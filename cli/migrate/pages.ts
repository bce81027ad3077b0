import path from 'node:path';
import type { PageGroups } from './page-groups.ts';
import { declaredCharset, directivesOf, isPage, type Template, type Templates } from './templates.ts';
import { piecesOf } from './java/pieces.ts';

export const SUPPORT_MODULE = '/WEB-INF/java.ts';
export const SUPPORT_PRELUDE = '/WEB-INF/java.jspf';

export function supportImport(from: string): string {
  const relative = path.posix.relative(path.posix.dirname(from), SUPPORT_MODULE);
  return `<%! import * as java from '${relative.replace(/^(?!\.)/, './')}'; %>`;
}

/** Takes Java's imports out of the directives, and keeps their lines. */
function withoutImports(text: string): string {
  return directivesOf(piecesOf(text), /^(page|tag)$/).reduceRight((result, { start, end }) => {
    const directive = result
      .slice(start, end)
      .replace(/\bimport\s*=\s*("[^"]*"|'[^']*')/g, (found) => found.replace(/[^\r\n]/g, ''));
    return result.slice(0, start) + directive + result.slice(end);
  }, text);
}

export interface PageSettings {
  readonly groups: PageGroups;
  /** Whether the descriptor is older than Servlet 2.4. */
  readonly isOld: boolean;
  /** The encoding that a filter or the descriptor gives to responses. */
  readonly sentIn: string | undefined;
}

/** `text` with the directives that stand for the old project's settings. */
export function finishPage(
  text: string,
  template: Template,
  templates: Templates,
  { groups, isOld, sentIn }: PageSettings,
): string {
  const { path: file, pieces } = template;
  const unit = templates.unitOf(template).flatMap((each) => each.pieces);
  const attributes = new Map<string, string | undefined>();
  if (!declaredCharset(pieces) && !groups.shared('page-encoding') && isPage(file))
    attributes.set('pageEncoding', groups.value(file, 'page-encoding'));
  const isRoot = isPage(file) && !templates.isIncluded(template);
  if (isRoot) {
    // The tags of JSTL 1.0 evaluate EL themselves.
    const usesOldJstl = directivesOf(unit, /^taglib$/).some((each) =>
      /sun\.com\/jstl\/|\.tld$/.test(each.attributes.get('uri') ?? ''),
    );
    attributes.set(
      'isELIgnored',
      groups.value(file, 'el-ignored')?.replace('false', '') ??
        (isOld && !usesOldJstl && text.includes('${') ? 'true' : undefined),
    );
    const type = groups.value(file, 'default-content-type');
    attributes.set('contentType', type);
    if (sentIn && !declaredCharset(unit) && !groups.value(file, 'page-encoding') && !type?.includes('charset')) {
      attributes
        .set('pageEncoding', template.charset.name)
        .set('contentType', `${type ?? 'text/html'};charset=${sentIn}`);
      text = text.replace(
        /(<%@\s*page\b[^>]*?\bcontentType\s*=\s*["'][^"']*)/,
        (start) => `${start};charset=${sentIn}`,
      );
    }
    if (!groups.shared('trim-directive-whitespaces'))
      attributes.set('trimDirectiveWhitespaces', groups.value(file, 'trim-directive-whitespaces'));
    for (const directive of directivesOf(unit, /^page$/))
      for (const name of directive.attributes.keys()) if (name !== 'pageEncoding') attributes.delete(name);
  }
  const quoted = (value: string) => `"${value.replace(/["\\]|(?<=%)>/g, '\\$&')}"`;
  const include = (each: string) => `<%@ include file=${quoted(each)} %>`;
  const shared = groups.sharedPreludes();
  const head = [
    ...[...attributes].flatMap(([name, value]) => (value ? `<%@ page ${name}=${quoted(value)} %>` : [])),
    ...(isRoot
      ? groups
          .list(file, 'include-prelude')
          .filter((each) => !shared.includes(each))
          .map(include)
      : []),
  ];
  const tail = isRoot ? groups.list(file, 'include-coda').map(include) : [];
  return withoutImports(text).replace(/^\ufeff?/, (mark) => mark + head.join('')) + tail.join('');
}

/** The encoding that most pages are sent in. */
export function usualEncoding(templates: Templates, pageEncoding: string): string {
  const encodings = templates.all
    .filter(({ path }) => isPage(path))
    .map((page) => templates.unitOf(page).flatMap(({ pieces }) => pieces))
    .map((pieces) => declaredCharset(pieces, true)?.toUpperCase() ?? pageEncoding);
  const usesOf = (encoding: string) => encodings.filter((each) => each === encoding).length;
  return [...new Set(encodings)].sort((a, b) => usesOf(b) - usesOf(a))[0] ?? 'UTF-8';
}
