import fs from 'node:fs';
import path from 'node:path';
import { projectRoot } from '../support/app.ts';

export const DOCS = [
  'README.md',
  'sample-app/README.md',
  ...fs.readdirSync(path.join(projectRoot, 'docs')).map((name) => `docs/${name}`),
]
  .filter((name) => name.endsWith('.md'))
  .map((name) => ({ name, text: fs.readFileSync(path.join(projectRoot, name), 'utf8') }));

/** The fenced examples of a page. `file` is set where a line that holds just a file's name comes first, and `note` where a comment does. */
export function examplesOf(text: string) {
  return Array.from(
    text.matchAll(/(?:^`([^`\n]+)`:\n\n|^<!-- (.*) -->\n\n)?^```(\w+)\n([^]*?)^```$/gm),
    ({ 1: file, 2: note, 3: language, 4: code, index }) => ({
      file,
      note,
      language,
      code: code!,
      line: text.slice(0, index).split('\n').length,
    }),
  );
}
