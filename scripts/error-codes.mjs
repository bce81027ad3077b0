// Writes docs/errors.md from the two catalogues.
import fs from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { compilerErrors } from '../compiler/errors.ts';
import { runtimeErrors } from '../runtime/support/errors/index.ts';

const FILE = new URL('../docs/errors.md', import.meta.url);

const INTRODUCTION = `# Error codes

Every error that tspages throws is a \`TspagesError\` with a \`code\`. Codes are stable; messages may improve. ‹Angle quotes›
stand for what the message fills in. In production a client sees only the status, and the rest goes to the log.`;

/** Calls a message's function with each parameter's own name, as text or, where that fails, as a list. */
function sampleOf(message) {
  const parameters = /^\(?([^)]*?)\)? *=>/.exec(String(message))[1].split(',');
  const names = parameters.map((parameter) => `‹${/\w+/.exec(parameter)?.[0]}›`);
  for (let lists = 0; lists < 2 ** names.length; lists++) {
    try {
      return message(...names.map((name, index) => ((lists >> index) & 1 ? [name] : name)));
    } catch {
      // Try the next mix.
    }
  }
  throw new Error(`No sample for ${message}`);
}

const cell = (text) => text.replace(/[\\<|*_[$&~]/g, '\\$&').replace(/\s*\n\s*/g, ' ');
const table = (head, rows) =>
  [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
const sorted = (catalogue) => Object.entries(catalogue).sort(([a], [b]) => a.localeCompare(b));

export async function errorCodesPage() {
  const compiling = sorted(compilerErrors).map(([code, explain]) => [`\`${code}\``, cell(sampleOf(explain).join(' '))]);
  const running = sorted(runtimeErrors).map(([code, { status, message }]) => [
    `\`${code}\``,
    status ?? '',
    cell(sampleOf(message)),
  ]);
  const sections = [
    INTRODUCTION,
    '## In pages\n\nThese come with a position and a frame of the source. Some are warnings.',
    table(['code', 'message'], compiling),
    '## At run time and on the command line\n\nThe status is the answer when the error ends a request; with none it is 500.',
    table(['code', 'status', 'message'], running),
  ];
  // Aligning cells this long would pad the page to several times its size.
  const text = sections
    .map((section) => (section.startsWith('|') ? `<!-- prettier-ignore -->\n${section}` : section))
    .join('\n\n');
  return format(text, { ...(await resolveConfig(FILE)), parser: 'markdown' });
}

if (process.argv[1] === import.meta.filename) fs.writeFileSync(FILE, await errorCodesPage());
