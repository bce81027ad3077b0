import { STATUS_CODES } from 'node:http';
import { escapeHtml } from '../../runtime/page/escape/html.ts';
import { describeFailure } from '../describe-failure.ts';
import type { Failure } from '../failure.ts';
import { count } from '../terminal.ts';

const STYLE = `
:root { color-scheme: light dark; --text: #1d2129; --faint: #646c7a; --page: #f6f7f9; --card: #fff; --rule: #dde1e7;
  --accent: #bf2233; --wash: #fdecee; }
@media (prefers-color-scheme: dark) {
  :root { --text: #e6e8ec; --faint: #98a0ae; --page: #15171c; --card: #1d2027; --rule: #333845; --accent: #ff8590; --wash: #3d2227; }
}
body { margin: 0; border-top: 4px solid var(--accent); background: var(--page); color: var(--text); font: 16px/1.5 system-ui, sans-serif; }
main { max-width: 62rem; margin: 0 auto; padding: 2rem 1rem; }
h1 { margin: .25rem 0 1rem; font-size: 1.4rem; line-height: 1.35; font-weight: 600; white-space: pre-wrap; overflow-wrap: anywhere; }
h2 { margin: 1.75rem 0 .5rem; color: var(--faint); font-size: .8rem; letter-spacing: .05em; text-transform: uppercase; }
section + section { margin-top: 2.5rem; }
.kind { margin: 0; color: var(--accent); font-weight: 600; }
figure, ol { margin: 0; border: 1px solid var(--rule); border-radius: 8px; background: var(--card); overflow: hidden; }
figcaption, pre, ol { font: 14px/1.6 ui-monospace, Menlo, Consolas, monospace; overflow-wrap: anywhere; }
figcaption { padding: .6rem 1rem; border-bottom: 1px solid var(--rule); font-weight: 600; }
pre { display: grid; margin: 0; padding: .5rem 0; overflow-x: auto; tab-size: 4; }
pre > span { padding-right: 1rem; }
pre > span::before { content: attr(data-line); display: inline-block; width: 4ch; margin: 0 1rem 0 .5rem; color: var(--faint); text-align: right; }
.fault { background: var(--wash); box-shadow: inset 3px 0 var(--accent); }
mark { background: none; color: var(--accent); font-weight: 700; text-decoration: underline wavy; text-underline-offset: 3px; }
ol { padding: .6rem 1rem; list-style: none; }
pre i { font-style: normal; }
.keyword { color: light-dark(#1b56c4, #8ab4ff); }
.string { color: light-dark(#17703a, #86d9a0); }
summary { cursor: pointer; }
.comment, .library, footer { color: var(--faint); }
footer { margin-top: 2rem; font-size: .85rem; }
`;

/** A page for a browser, and plain text for any other client. */
export function errorBody(failure: Failure, status: number, accept: string | null | undefined) {
  return accept?.includes('text/html')
    ? { contentType: 'text/html;charset=UTF-8', body: page(failure, status) }
    : { contentType: 'text/plain;charset=UTF-8', body: `${describeFailure(failure)}\n` };
}

function page(failure: Failure, status: number): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(`${failure.name}: ${failure.message.slice(0, 120)}`)}</title>
<style>${STYLE}</style>
</head>
<body>
<main data-tspages-error>
${section(failure, `${status} ${STATUS_CODES[status] ?? ''}`)}
<footer>Save a fix and this page reloads. Only <code>tspages dev</code> shows these details.</footer>
</main>
</body>
</html>
`;
}

function section({ name, code, message, hint, location, excerpt, chain, stack, cause }: Failure, lead: string): string {
  const source = `<figure><figcaption>${escapeHtml(location ?? '')}</figcaption><pre>${excerpt.map(row).join('')}</pre></figure>`;
  const links = chain.map((link) => `<li>${escapeHtml(link)}</li>`);
  return `<section>
<p class="kind">${escapeHtml(lead)} · ${escapeHtml(code?.startsWith('TSP_') ? code : name)}</p>
<h1>${escapeHtml(message)}</h1>
${hint ? `<p>${escapeHtml(hint)}</p>` : ''}
${location ? source : ''}
${list('Reached through', links)}
${list('Stack', folded(stack))}
</section>${cause ? section(cause, 'Caused by') : ''}`;
}

/** Each run of frames that are not the application's opens on a click. */
function folded(stack: Failure['stack']): string[] {
  const runs: Failure['stack'][] = [];
  for (const frame of stack) {
    if (frame.isOwn || runs.at(-1)?.[0]!.isOwn !== false) runs.push([frame]);
    else runs.at(-1)!.push(frame);
  }
  return runs.map((run) => {
    const lines = run.map(({ text }) => escapeHtml(text)).join('<br>');
    if (run[0]!.isOwn) return `<li>${lines}</li>`;
    return `<li class="library"><details><summary>${count(run.length, 'frame')} in libraries</summary>${lines}</details></li>`;
  });
}

const TOKEN =
  /(<%--.*?--%>|(?<!:)\/\/.*)|("[^"$<]*"|'[^'$<]*')|(<%[=!@]?|%>|\$\{|<\/?[\w:.-]+|\b(?:const|let|return|if|else|for|of|new|await|async|import|from|export|class|function|throw)\b)/g;

/** A line at a time, so it is a guess. */
function coloured(code: string): string {
  return code
    .split(TOKEN)
    .map((part: string | undefined, index) => {
      const kind = [null, 'comment', 'string', 'keyword'][index % 4];
      return !part ? '' : kind ? `<i class="${kind}">${escapeHtml(part)}</i>` : escapeHtml(part);
    })
    .join('');
}

function row({ number, text, column }: Failure['excerpt'][number]): string {
  if (column === null) return `<span data-line="${number}">${coloured(text)}</span>`;
  const [before, rest] = [text.slice(0, column - 1), text.slice(column - 1)];
  const word = /^(?:<\/?|\$\{)?[\p{L}\p{N}_$:-]+|^./u.exec(rest)?.[0] ?? '';
  const marked = `${coloured(before)}<mark>${escapeHtml(word)}</mark>${coloured(rest.slice(word.length))}`;
  return `<span class="fault" data-line="${number}">${marked}</span>`;
}

function list(heading: string, items: string[]): string {
  return items.length > 0 ? `<h2>${heading}</h2>\n<ol>\n${items.join('\n')}\n</ol>` : '';
}
