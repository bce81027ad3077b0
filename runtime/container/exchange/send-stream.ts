import { Readable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { HttpServletResponse } from '../../servlet/servlet-response.ts';
import { exchangeOf } from './exchange-key.ts';

const LEFT = Symbol('the client left');
const PAUSED = Symbol('the source paused');

/**
 * Calls `use` with each item until the source ends or `signal` aborts, and then frees the source.
 * `onPause` is called when the next item is not there at once.
 */
export async function consume<Item>(
  source: AsyncIterable<Item> | Iterable<Item>,
  signal: AbortSignal,
  use: (item: Item) => unknown,
  onPause?: () => unknown,
): Promise<void> {
  const { next, close } = open(source);
  // A race with one lasting promise would keep every item until the end.
  let wake: (reason: typeof LEFT | typeof PAUSED) => void;
  const onAbort = () => wake?.(LEFT);
  const unlessWoken = (pending: Promise<IteratorResult<Item>>) =>
    new Promise<IteratorResult<Item> | typeof LEFT | typeof PAUSED>((resolve, reject) => {
      wake = resolve;
      pending.then(resolve, reject);
      if (signal.aborted) resolve(LEFT);
    });
  signal.addEventListener('abort', onAbort);
  try {
    for (let count = 0; !signal.aborted; count++) {
      const pending = next();
      const waiting = unlessWoken(pending);
      const pause = onPause && count > 0 ? setImmediate(wake!, PAUSED) : undefined;
      let step = await waiting.finally(() => clearImmediate(pause));
      if (step === PAUSED) {
        await onPause!();
        step = await unlessWoken(pending);
      }
      if (typeof step === 'symbol' || step.done) return;
      await use(step.value);
      // A source that never waits must not keep other requests from their turn.
      if (count % 64 === 63) await nextTurn();
    }
  } finally {
    signal.removeEventListener('abort', onAbort);
    // A generator that is waiting ends only at its next `yield`, so this is not waited for.
    close().catch(() => {});
  }
}

/** A stream's own iterator would not end it while a read is waiting. */
function open<Item>(source: AsyncIterable<Item> | Iterable<Item>): {
  next(this: void): Promise<IteratorResult<Item>>;
  close(this: void): Promise<unknown>;
} {
  if ('getReader' in source) {
    const reader = (source as ReadableStream<Item>).getReader();
    return { next: () => reader.read() as Promise<IteratorResult<Item>>, close: () => reader.cancel() };
  }
  const iterator = Symbol.asyncIterator in source ? source[Symbol.asyncIterator]() : source[Symbol.iterator]();
  return {
    next: async () => iterator.next(),
    close: async () => (source instanceof Readable ? source.destroy() : iterator.return?.()),
  };
}

/** Sends each chunk as it comes. Those that come together leave together, so a short stream still gets its length. */
export async function sendStream(
  chunks: AsyncIterable<string | Uint8Array> | Iterable<Uint8Array>,
  response: HttpServletResponse,
): Promise<void> {
  const { aborter, req, frame, sender } = exchangeOf(response);
  const output = response.getOutputStream();
  const flush = () => (frame.isInInclude ? undefined : output.flush());
  const isEvents = /^text\/event-stream/i.test(response.getContentType() ?? '');
  if (isEvents && req.method === 'HEAD') return consume(chunks, AbortSignal.abort(), () => {});
  if (isEvents) void Promise.resolve(flush()).catch(() => {});
  const write = (chunk: string | Uint8Array) => (output.write(chunk), sender.drained());
  await consume(chunks, aborter.signal, write, flush);
  // What was sent is not the whole, and must not pass for it.
  if (!isEvents) aborter.signal.throwIfAborted();
}
