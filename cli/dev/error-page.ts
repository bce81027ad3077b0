import { STATUS_CODES } from 'node:http';
import { escapeHtml } from '../../runtime/page/escape/html.ts';
import { describeFailure } from '../describe-failure.ts';
import type { Failure } from '../failure.ts';
import { count } from '../terminal.ts';
import { withEditorLink } from './editor-link.ts';
import { list, pageShell } from './page-shell.ts';

/** A page for a browser, and plain text for any other client. */
export function errorBody(failure: Failure, status: number, accept: string | null | undefined, dir: string) {
  return accept?.includes('text/html')
    ? { contentType: 'text/html;charset=UTF-8', body: page(failure, status, dir) }
    : { contentType: 'text/plain;charset=UTF-8', body: `${describeFailure(failure)}\n` };
}

function page(failure: Failure, status: number, dir: string): string {
  const content = section(failure, `${status} ${STATUS_CODES[status] ?? ''}`, dir);
  return pageShell(`${failure.name}: ${failure.message.slice(0, 120)}`, content, 'Save a fix and this page reloads.');
}

function section(
  { name, code, message, hint, location, excerpt, chain, stack, cause }: Failure,
  lead: string,
  dir: string,
): string {
  const source = `<figure><figcaption>${withEditorLink(location ?? '', dir)}</figcaption><pre>${excerpt.map(row).join('')}</pre></figure>`;
  const links = chain.map((link) => `<li>${withEditorLink(link, dir)}</li>`);
  return `<section>
<p class="kind">${escapeHtml(lead)} · ${escapeHtml(code?.startsWith('TSP_') ? code : name)}</p>
<h1>${escapeHtml(message)}</h1>
${hint ? `<p>${escapeHtml(hint)}</p>` : ''}
${location ? source : ''}
${list('Reached through', links)}
${list('Stack', folded(stack, dir))}
</section>${cause ? section(cause, 'Caused by', dir) : ''}`;
}

/** Each run of frames that are not the application's opens on a click. */
function folded(stack: Failure['stack'], dir: string): string[] {
  const runs: Failure['stack'][] = [];
  for (const frame of stack) {
    if (frame.isOwn || runs.at(-1)?.[0]!.isOwn !== false) runs.push([frame]);
    else runs.at(-1)!.push(frame);
  }
  return runs.map((run) => {
    if (run[0]!.isOwn) return `<li>${withEditorLink(run[0]!.text, dir)}</li>`;
    const lines = run.map(({ text }) => escapeHtml(text)).join('<br>');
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
