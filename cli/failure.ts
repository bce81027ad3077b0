import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { inspect } from 'node:util';
import { decodeText } from '../runtime/support/decode-text.ts';
import { TspagesError } from '../runtime/support/errors/index.ts';
import { relativePath } from '../runtime/support/files.ts';
import { builtFile } from '../runtime/support/package.ts';
import { expressHint } from './express-habits.ts';

interface Position {
  file: string;
  line: number;
  column: number;
}

/** What compile errors, and errors in modules, have beyond any other. */
type Located = Partial<Position & { code: unknown; hint: string; chain: Position[] }>;

/** An error as plain data, for the terminal and the error page. Paths start at the application's folder. */
export interface Failure {
  name: string;
  code: string | null;
  message: string;
  hint: string | null;
  /** `path:line:column` in the author's source. */
  location: string | null;
  excerpt: { number: number; text: string; column: number | null }[];
  /** The includes and tags that led there, innermost first. */
  chain: string[];
  stack: { text: string; isOwn: boolean }[];
  cause: Failure | null;
}

const PAGE = /\.(tspf?|jspf?|tagf?)$/i;
const SCRIPT = /\.([mc]?[jt]sx?)$/i;
/** esbuild adds these to a module, at lines that its source does not have. */
const HELPER_FRAME =
  /^__(decorat|runInitializers|private|publicField|accessCheck|typeError|expectFn|using|callDispose)/;
const TSPAGES_FOLDER = builtFile('/');
const CONTEXT_LINES = 4;
const MAX_WIDTH = 200;

export function failureOf(thrown: unknown, dir: string, depth = 0): Failure {
  const error: Error & Located =
    thrown instanceof Error ? thrown : { name: 'Thrown value', message: inspect(thrown), stack: '' };
  const frames = framesOf(error).map((text) => ({ text, position: ownPosition(text, dir) }));
  const own = frames.flatMap(({ position }) => position ?? []);
  // Bun gives every error a line, but no file.
  const isStated = error instanceof TspagesError && (error as Located).line && (error as Located).file;
  const stated = isStated ? (error as Located as Position) : null;
  const place = stated ?? own[0];
  const chain = stated ? (error.chain ?? []) : own.slice(1).filter(({ file }) => PAGE.test(file));
  const show = ({ file, line, column }: Position) => `${relativePath(dir, file)}:${line}:${column}`;
  const excerpt = place ? excerptAt(place) : [];
  const line = excerpt.find(({ column }) => column !== null)?.text ?? '';
  return {
    name: error.name,
    code: typeof error.code === 'string' ? error.code : null,
    message: String(error.message),
    hint: stated ? ((error as Located).hint ?? null) : expressHint(error, line),
    location: place ? show(place) : null,
    excerpt,
    chain: chain.map(show),
    stack:
      stated || (error instanceof TspagesError && !place)
        ? []
        : frames.map(({ text, position }) => ({ text: shorten(text, dir), isOwn: position !== null })),
    cause: error.cause === undefined || stated || depth >= 4 ? null : failureOf(error.cause, dir, depth + 1),
  };
}

export function isBadSetting({ code }: Failure): boolean {
  return /^TSP_.*SETTING$/.test(code ?? '');
}

/** The message is cut off first: it may hold a client's text, shaped like a frame. */
function framesOf({ stack, message }: Error): string[] {
  if (typeof stack !== 'string') return [];
  const start = stack.indexOf(message);
  const frames = stack.slice(start < 0 ? 0 : start + String(message).length).matchAll(/^ {4}at (.+)$/gm);
  return Array.from(frames, ([, text]) => text!).filter((text) => !HELPER_FRAME.test(text));
}

function ownPosition(frame: string, dir: string): Position | null {
  const match = /(?:^|^async | \()((?:file:\/\/)?(?:\/|[a-z]:\\).*):(\d+):(\d+)\)?$/i.exec(frame);
  // What applies a decorator is added to the author's file, past its end.
  if (!match || frame.startsWith('__decorateElement ')) return null;
  const file = match[1]!.startsWith('file:') && URL.canParse(match[1]!) ? fileURLToPath(match[1]!) : match[1]!;
  const isInside = !/^\.\.\/|(^|\/)(node_modules|\.tspages)\//.test(relativePath(dir, file));
  const isOwn = isInside && !file.startsWith(TSPAGES_FOLDER) && (PAGE.test(file) || SCRIPT.test(file));
  return isOwn ? { file, line: Number(match[2]), column: Number(match[3]) } : null;
}

function shorten(frame: string, dir: string): string {
  return frame.replace('file://', '').replace(dir + path.sep, '');
}

function excerptAt({ file, line, column }: Position): Failure['excerpt'] {
  let bytes;
  try {
    bytes = fs.readFileSync(file);
  } catch {
    // A build runs without its sources.
    return [];
  }
  const lines = decodeText(bytes)
    .replace(/\r?\n$/, '')
    .split(/\r\n?|\n/);
  const first = Math.max(1, line - CONTEXT_LINES);
  const left = column > MAX_WIDTH ? column - MAX_WIDTH / 2 : 0;
  return lines.slice(first - 1, line + CONTEXT_LINES).map((text, index) => ({
    number: first + index,
    text: text.slice(left, left + MAX_WIDTH),
    column: first + index === line ? column - left : null,
  }));
}
