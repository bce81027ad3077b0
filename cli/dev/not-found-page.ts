import type { Deployment } from '../../runtime/container/config/deployment.ts';
import { isProtectedPath } from '../../runtime/container/static/private-files.ts';
import { escapeHtml } from '../../runtime/page/escape/html.ts';
import { isPagePath } from '../../runtime/support/layout.ts';
import { distance } from '../../runtime/support/suggest.ts';
import { findSources } from '../../compiler/load/find-sources.ts';
import { list, pageShell } from './page-shell.ts';
import { routesOf } from './routes.ts';

const SHOWN = 5;
/** Comparing costs the product of the two lengths. */
const LONGEST = 200;

/** What a browser is shown when nothing is at `target`: the routes and pages that are most like it. */
export function notFoundPage(
  target: string,
  message: string | null,
  { config, dir, documentRoot }: Deployment,
): string {
  const nearest = (rows: string[][]) =>
    rows
      .map((row) => ({ row, cost: costOf(target.slice(0, LONGEST), row[1]!) }))
      .sort((a, b) => a.cost - b.cost)
      .slice(0, SHOWN)
      .map(({ row }) => itemOf(row));
  const pages = findSources(dir, documentRoot, (name) => isPagePath(name) || name.endsWith('.html'))
    .filter((page) => !isProtectedPath(page))
    .map((page) => ['GET', (config.contextPath ?? '') + page]);
  const content = `<p class="kind">404 Not Found</p>
<h1>${escapeHtml(target)}</h1>
${message ? `<p>${escapeHtml(message)}</p>` : ''}
${list('Nearest routes', nearest(routesOf(config)))}
${list('Nearest pages', nearest(pages))}`;
  return pageShell('404 Not Found', content, 'Add the route or the page, and this one reloads.');
}

/** A variable of the pattern stands for the segment in its place. */
function costOf(target: string, pattern: string): number {
  const segments = target.split('/');
  const filled = pattern
    .split('/')
    .map((segment, index) => (/[{*]/.test(segment) ? (segments[index] ?? '…') : segment));
  return distance(target.toLowerCase(), filled.join('/').toLowerCase());
}

function itemOf([method, path, handler = '']: string[]): string {
  const isLink = /GET|\*/.test(method!) && !/[{*]/.test(path!);
  const shown = isLink ? `<a href="${escapeHtml(encodeURI(path!))}">${escapeHtml(path!)}</a>` : escapeHtml(path!);
  return `<li>${escapeHtml(method!)} ${shown} <span class="library">${escapeHtml(handler)}</span></li>`;
}
