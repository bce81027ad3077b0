import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { escapeHtml } from '../../runtime/page/escape/html.ts';

/** The browser starts the editor, so the server needs no route that runs a program. */
const DEFAULT_URL = 'vscode://file{file}:{line}:{column}';
const POSITION = /^(.*? \(|async )?(.+?):(\d+):(\d+)(\)?)$/;

/** `text` as HTML, with its `path:line:column` as a link that opens the editor. */
export function withEditorLink(text: string, dir: string): string {
  const [, before = '', file, line, column, after] = POSITION.exec(text) ?? [];
  if (file === undefined) return escapeHtml(text);
  const fields = { file: pathToFileURL(path.resolve(dir, file)).pathname.replaceAll('&', '%26'), line, column };
  const url = (process.env.TSPAGES_EDITOR_URL || DEFAULT_URL).replace(
    /\{(file|line|column)\}/g,
    (_, name: keyof typeof fields) => fields[name]!,
  );
  return `${escapeHtml(before)}<a href="${escapeHtml(url)}">${escapeHtml(`${file}:${line}:${column}`)}</a>${after!}`;
}
