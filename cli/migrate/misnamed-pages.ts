// Tomcat runs any file that web.xml maps to its JSP servlet. Here such a file would be sent as it is, with its code.
import type { Component } from './components.ts';
import { mappingsOf } from './descriptors.ts';
import { fits, urlPatternsOf } from './url-patterns.ts';
import { all, type Element } from './xml.ts';

/** The paths of the files that were run as pages, hold a page's syntax, and are not named as pages. */
export function misnamedPages(
  webFiles: ReadonlyMap<string, Buffer>,
  roots: readonly Element[],
  servlets: readonly Component[],
): string[] {
  const patterns = [
    ...mappingsOf(roots, 'jsp'),
    ...servlets.flatMap(({ className, urlPatterns }) => (className.endsWith('.JspServlet') ? urlPatterns : [])),
    ...urlPatternsOf(all(roots, 'jsp-config/jsp-property-group')),
    ...servlets.flatMap(({ jspFile }) => jspFile?.replace(/^\/?/, '/') ?? []),
  ];
  return [...webFiles]
    .filter(([path]) => !/\.(jsp[fx]?|tag[fx]?|tld)$/.test(path) && patterns.some((pattern) => fits(pattern, path)))
    .filter(([, bytes]) => !bytes.includes(0) && /<%|\$\{|<\w+:\w/.test(bytes.toString('latin1')))
    .map(([path]) => path);
}
