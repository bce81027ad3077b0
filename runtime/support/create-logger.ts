import { AsyncLocalStorage } from 'node:async_hooks';
import { inspect } from 'node:util';
import type { Logger, LogOptions } from './logger.ts';

type Level = keyof Logger;
/** What Node's permission model refused is in these two fields, and not in the message. */
type NodeError = NodeJS.ErrnoException & { permission?: string; resource?: string };

const LEVELS = ['debug', 'info', 'warn', 'error', 'silent'];
const MOST_CAUSES = 8;

/** The id of the request being served. It is kept only for JSON logs, because keeping it slows every promise. */
export const currentRequestId = new AsyncLocalStorage<string>();

/** `write` gets each entry without its line end. By default text warnings and errors go to standard error. */
export function createLogger(
  { format = 'text', level = 'info' }: LogOptions = {},
  write?: (entry: string) => void,
): Logger {
  const method = (name: Level) => {
    if (LEVELS.indexOf(name) < LEVELS.indexOf(level)) return ignore;
    const isTrouble = format === 'text' && (name === 'warn' || name === 'error');
    const print = write ?? ((entry: string) => printLine(entry, isTrouble ? process.stderr : process.stdout));
    const toEntry = format === 'json' ? jsonEntry : textEntry;
    return (fields: object, message: string) => print(toEntry(name, fields, String(message)));
  };
  return { debug: method('debug'), info: method('info'), warn: method('warn'), error: method('error') };
}

export function printLine(line: string, stream: NodeJS.WriteStream = process.stdout): void {
  // A closed pipe would otherwise be an uncaught error, whose report is another write to it.
  if (!stream.listeners('error').includes(ignore)) stream.on('error', ignore);
  stream.write(`${line}\n`);
}

function ignore(): void {}

/** Spells out what could end a line, steer a terminal or reorder the text around it. */
export function oneLine(text: string): string {
  return text.replace(/[\0-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g, (char) => {
    if (char === '\n') return '\\n';
    return char === '\r' ? '\\r' : `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  });
}

const show = (value: unknown) => inspect(value, { breakLength: Infinity, depth: 2 });

/** Only an entry's first line starts at the margin. */
function textEntry(level: Level, { err, ...fields }: { err?: unknown }, message: string): string {
  let line = `${new Date().toISOString()} ${level.toUpperCase().padEnd(5)} ${message}`;
  for (const [name, value] of Object.entries(fields)) {
    if (value === undefined) continue;
    const isWord = typeof value === 'string' && /^[^\s"]+$/.test(value);
    line += ` ${name}=${isWord ? value : typeof value === 'string' ? JSON.stringify(value) : show(value)}`;
  }
  return [line, ...(err === undefined ? [] : errorLines(err, '', 0))].map(oneLine).join('\n');
}

function errorLines(error: unknown, label: string, depth: number): string[] {
  if (!(error instanceof Error)) return [`  ${label}${show(error)}`];
  const { name, message, code, stack, permission, resource } = error as NodeError;
  const text = String(stack);
  const frames = text.slice(text.includes(message) ? text.indexOf(message) + String(message).length : 0).split('\n');
  const lines = [
    `  ${label}${name}${code === undefined ? '' : ` [${code}]`}: ${message}${permission ? ` (${permission}: ${resource})` : ''}`,
    ...frames.filter((frame) => /^\s+at /.test(frame)),
  ];
  if (depth < MOST_CAUSES)
    for (const cause of causesOf(error)) lines.push(...errorLines(cause, 'Caused by ', depth + 1));
  return lines;
}

function causesOf(error: Error): unknown[] {
  if (error.cause !== undefined) return [error.cause];
  return error instanceof AggregateError ? (error.errors as unknown[]).slice(0, 2) : [];
}

function jsonEntry(level: Level, fields: object, msg: string): string {
  const frame = { time: new Date().toISOString(), level, msg };
  const entry = { ...frame, requestId: currentRequestId.getStore(), ...fields, ...frame };
  const pairs = Object.entries(entry).filter(([, value]) => value !== undefined);
  return oneLine(`{${pairs.map(([name, value]) => `${JSON.stringify(name)}:${toJson(value)}`).join(',')}}`);
}

function toJson(value: unknown): string {
  try {
    return JSON.stringify(errorFields(value, 0)) ?? 'null';
  } catch {
    // A cycle or a bigint must not cost the entry.
    return JSON.stringify(show(value));
  }
}

function errorFields(error: unknown, depth: number): unknown {
  if (!(error instanceof Error)) return error;
  const { name: type, message, code, stack, permission, resource } = error as NodeError;
  const cause = depth < MOST_CAUSES ? errorFields(causesOf(error)[0], depth + 1) : undefined;
  return { type, message, code, permission, resource, stack, cause };
}
