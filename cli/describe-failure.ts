// Failures as the terminal shows them.
import { oneLine } from '../runtime/support/create-logger.ts';
import { TspagesError } from '../runtime/support/errors/index.ts';
import { sourceRow } from '../runtime/support/source-row.ts';
import { failureOf, isBadSetting, type Failure } from './failure.ts';

const SHORT_STACK = 6;

/** One line for a mistake that tspages can name; the source and the stack for a fault in the author's code. */
export function describeError(error: unknown, dir: string): string {
  if (error instanceof TspagesError && 'describe' in error && typeof error.describe === 'function') {
    return error.describe(dir) as string;
  }
  const failure = failureOf(error, dir);
  const isNamed = error instanceof TspagesError || (error instanceof Error && 'syscall' in error);
  if (!isNamed || (failure.location && !isBadSetting(failure))) return describeFailure(failure);
  const { message, cause } = failure;
  return `tspages: ${oneLine(message)}${cause?.location ? `\nCaused by ${describeFailure(cause)}` : ''}`;
}

export function describeFailure(failure: Failure): string {
  const { name, code, message, hint, location, excerpt, chain, stack, cause } = failure;
  const gutter = String(excerpt.at(-1)?.number).length;
  // What called the author's code is seldom of interest. A client's text in the message must not pass for a log line.
  const frames = stack.slice(0, stack.findLastIndex(({ isOwn }) => isOwn) + 1 || SHORT_STACK);
  const text = message.split('\n').map(oneLine).join('\n  ');
  return [
    `${location ? `${location}: ` : ''}${code?.startsWith('TSP_') ? `error ${code}` : name}: ${text}`,
    ...excerpt.map(({ number, text, column }) => sourceRow(number, text, gutter, column ? { column, width: 1 } : null)),
    ...(hint ? [hint] : []),
    ...(stack.length > 0
      ? frames.map(({ text }) => `    at ${oneLine(text)}`)
      : chain.map((link) => `    from ${link}`)),
    ...(cause ? [`Caused by ${describeFailure(cause)}`] : []),
  ].join('\n');
}
