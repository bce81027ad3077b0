import fs from 'node:fs';
import path from 'node:path';
import { parseEnv } from 'node:util';
import { decodeText } from '../runtime/support/decode-text.ts';
import { messageOf, runtimeError } from '../runtime/support/errors/index.ts';
import { isFile } from '../runtime/support/files.ts';
import { warnOnce } from '../runtime/support/options/check-options.ts';

/** A line, or several if a quoted value spans them. */
const ENTRY =
  /[^\S\n]*(?:export[^\S\n]+)?[\w.-]+[^\S\n]*=[^\S\n]*(?:"[^"]*"|'[^']*'|`[^`]*`)[^\S\n]*(?:#[^\n]*)?(?![^\n])|[^\n]+/g;
const ASSIGNMENT = /^(?:export\s+)?([\w.-]+)\s*=\s*([^]*)/;
const QUOTED = /^("[^"]*"|'[^']*'|`[^`]*`)\s*(#[^\n]*)?$/;

/** The variables of each of `files`, of which a later one wins; with none, those of the folder's `.env` if it has one. */
export function readEnv(dir: string, files: readonly string[] = []): Record<string, string> {
  const chosen = files.length > 0 ? files : [path.join(dir, '.env')].filter(isFile);
  return Object.assign({}, ...chosen.map(readEnvFile)) as Record<string, string>;
}

/** A variable that is set already stays. */
export function loadEnv(dir: string, files?: readonly string[]): void {
  for (const [name, value] of Object.entries(readEnv(dir, files))) process.env[name] ??= value;
}

function readEnvFile(file: string): object {
  let text;
  try {
    text = decodeText(fs.readFileSync(file));
  } catch (error) {
    throw runtimeError('TSP_ENV_FILE', file, messageOf(error));
  }
  text = text.replace(/\r\n?/g, '\n');
  const variables = {};
  // Node 20's parser loses the line after one that is blank but for spaces, or is an indented comment.
  for (const { 0: found, index } of text.matchAll(ENTRY)) {
    const entry = found.trim();
    if (entry === '' || entry.startsWith('#')) continue;
    // A garbled password would fail far from here.
    if (entry.includes('\ufffd') || entry.includes('\0')) throw runtimeError('TSP_ENV_FILE', file, 'it is not UTF-8');
    // Other tools read this file too, so their syntax stops nothing. The value stays out of the log.
    const warn = (problem: string) =>
      warnOnce(runtimeError('TSP_ENV_FILE', `line ${text.slice(0, index).split('\n').length} of ${file}`, problem));
    const [, name, value = ''] = ASSIGNMENT.exec(entry) ?? [];
    if (name === undefined) warn('it is not NAME=value, so it is skipped');
    else if (/^["'`]/.test(value) && !QUOTED.test(value))
      warn(`the quotes of ${name} do not enclose its value, so it is skipped. Use a kind that the value lacks`);
    else {
      if (/^(?!["'`])(?:[^#]*[^\s#])?#\S/.test(value)) warn(`${name} is cut off at its #. Put the value in quotes`);
      Object.assign(variables, parseEnv(`${name}=${value}\n`));
    }
  }
  return variables;
}
