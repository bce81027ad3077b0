import fs from 'node:fs';
import path from 'node:path';
import { parseEnv } from 'node:util';
import { decodeText } from '../runtime/support/decode-text.ts';
import { messageOf, runtimeError } from '../runtime/support/errors/index.ts';
import { isFile } from '../runtime/support/files.ts';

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
  // A garbled password would fail far from here.
  if (text.includes('\ufffd')) throw runtimeError('TSP_ENV_FILE', file, 'it is not UTF-8');
  // Node 20's parser loses the line after one that is blank but for spaces, or is an indented comment.
  const lines =
    text
      .replace(/\r\n?/g, '\n')
      .match(/[ \t]*(?:export[ \t]+)?[\w.-]+[ \t]*=[ \t]*(?:"[^"]*"|'[^']*'|`[^`]*`)?.*|.+/g) ?? [];
  return Object.assign(
    {},
    ...lines.filter((line) => /^\s*(export\s+)?[\w.-]+\s*=/.test(line)).map((line) => parseEnv(`${line.trim()}\n`)),
  ) as object;
}
