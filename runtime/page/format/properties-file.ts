import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type * as DotProperties from 'dot-properties';
import { runtimeError } from '../../support/errors/index.ts';
import { indexOfInvalid, requireCharset, UTF_8, type Charset } from '../../http/charset.ts';
import type { Logger } from '../../support/logger.ts';

/** How a file starts in each encoding that can be detected: with a byte order mark, or with ASCII among zeros. */
const SIGNATURES: [RegExp, string][] = [
  [/^\xef\xbb\xbf/, 'UTF-8'],
  [/^(\xff\xfe|[^\0]\0)\0\0/, 'UTF-32LE'],
  [/^\0\0(\xfe\xff|\0[^\0])/, 'UTF-32BE'],
  [/^(\xff\xfe|[^\0]\0)/, 'UTF-16LE'],
  [/^(\xfe\xff|\0[^\0])/, 'UTF-16BE'],
];

const DECLARATION = /^[ \t]*[#!][ \t]*pageEncoding[ \t]*[=:][ \t]*"?([\w.:-]+)/;
/** A well-formed character of UTF-8 beyond ASCII, read as Latin-1. Text that really is Latin-1 has hardly any. */
const UTF_8_SEQUENCE = /[\xc2-\xd7][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}/;

/** The messages of a `.properties` file. `name` is the file as errors show it. */
export function readProperties(file: string, name: string, logger: Logger): Map<string, string> {
  const bytes = readFileSync(file);
  const charset = charsetOf(bytes, name, logger);
  const text = charset.decode(bytes);
  const invalid = indexOfInvalid(bytes, charset);
  if (invalid >= 0) {
    const lines = text.slice(0, invalid).split(/\r\n?|\n/);
    throw runtimeError('TSP_BUNDLE_ENCODING', `${name}:${lines.length}:${lines.at(-1)!.length + 1}`, charset.name);
  }
  const { parseLines } = createRequire(import.meta.url)('dot-properties') as typeof DotProperties;
  const lines = parseLines(text.replace(/^\ufeff+/, '').replace(/\r\n?/g, '\n'));
  return new Map(lines.filter((line) => Array.isArray(line)) as [string, string][]);
}

function charsetOf(bytes: Buffer, name: string, logger: Logger): Charset {
  const text = bytes.toString('latin1');
  const known = SIGNATURES.find(([start]) => start.test(text))?.[1] ?? DECLARATION.exec(text)?.[1];
  if (known) return requireCharset(known);
  if (isUtf8(bytes) || UTF_8_SEQUENCE.test(text)) return UTF_8;
  logger.warn(
    { file: name },
    `${name} is not UTF-8, so it is read as ISO-8859-1. Name its encoding on its first line: # pageEncoding=Cp1252`,
  );
  // It is ISO-8859-1 with the euro sign and typographic quotes in place of control codes.
  return requireCharset('windows-1252');
}
