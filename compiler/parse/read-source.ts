import path from 'node:path';
import { findCharset, indexOfInvalid, ISO_8859_1, requireCharset, UTF_8 } from '../../runtime/http/charset.ts';
import type { Charset } from '../../runtime/http/charset.ts';
import { compileError } from '../compile-error.ts';
import { SourceFile, type Span } from '../source-file.ts';
import type { Workspace } from '../workspace.ts';

const MARKS: [mark: string, charset: string][] = [
  ['\xef\xbb\xbf', 'UTF-8'],
  ['\xff\xfe\0\0', 'UTF-32LE'],
  ['\0\0\xfe\xff', 'UTF-32BE'],
  ['\xff\xfe', 'UTF-16LE'],
  ['\xfe\xff', 'UTF-16BE'],
];
const COMMENT_OR_DIRECTIVE = /<%--[^]*?(?:--%>|$)|(?:<%@\s*|<[jt]sp:directive\.)(?:page|tag)\s[^]*?(?:[%/]>|$)/g;
const DECLARATIONS = [/\spageEncoding\s*=\s*["']([^"']*)/d, /\scontentType\s*=\s*["'][^"']*?charset=\s*([\w.:-]+)/di];

/** Reads and decodes a file; `null` if there is none. */
export function readSource(webPath: string, workspace: Workspace, includedAt?: Span): SourceFile | null {
  const bytes = workspace.files.read(webPath);
  if (bytes === null) return null;
  const sourceOf = (text: string) => new SourceFile(webPath, workspace.files.fileOf(webPath), text, includedAt);
  const { maxSourceBytes } = workspace;
  if (bytes.length > maxSourceBytes) throw compileError('TSP_SOURCE_TOO_LARGE', sourceOf('').span(0), maxSourceBytes);

  const undecoded = sourceOf(ISO_8859_1.decode(bytes));
  const [mark = '', marked] = MARKS.find(([start]) => undecoded.text.startsWith(start)) ?? [];
  const charset = marked
    ? requireCharset(marked)
    : (wideCharset(undecoded.text) ?? declaredCharset(undecoded) ?? workspace.pageEncoding);
  const content = bytes.subarray(mark.length);
  const source = sourceOf(charset.decode(content));
  const invalid = indexOfInvalid(content, charset);
  if (invalid < 0) return source;
  const directive = /\.tagf?$/.test(webPath) ? 'tag' : 'page';
  throw compileError('TSP_INVALID_BYTES', source.span(invalid, invalid + 1), charset.name, directive);
}

/** Like `readSource`, for a file that the author named at `span`. */
export function requireSource(webPath: string, workspace: Workspace, span: Span, includedAt?: Span): SourceFile {
  const source = readSource(webPath, workspace, includedAt);
  if (source !== null) return source;
  throw compileError('TSP_FILE_NOT_FOUND', span, webPath, workspace.files.list(path.posix.dirname(webPath)));
}

/** UTF-16 without a mark shows by the zero beside each ASCII character. */
function wideCharset(undecoded: string): Charset | undefined {
  if (/^(?:[^\0]\0){2}/.test(undecoded)) return requireCharset('UTF-16LE');
  return /^(?:\0[^\0]){2}/.test(undecoded) ? requireCharset('UTF-16BE') : undefined;
}

function declaredCharset(undecoded: SourceFile): Charset | undefined {
  const directives = [...undecoded.text.matchAll(COMMENT_OR_DIRECTIVE)].filter(([text]) => !text.startsWith('<%--'));
  for (const declaration of DECLARATIONS) {
    for (const { 0: text, index } of directives) {
      const match = declaration.exec(text);
      if (match === null) continue;
      const [start, end] = match.indices![1]!;
      const charset = findCharset(match[1]!);
      if (charset === null)
        throw compileError('TSP_UNKNOWN_ENCODING', undecoded.span(index + start, index + end), match[1]!);
      // The declaration was read as single bytes, so the file itself is not UTF-16.
      return /^UTF-(16|32)/.test(charset.name) ? UTF_8 : charset;
    }
  }
  return undefined;
}
