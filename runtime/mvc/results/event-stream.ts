import { consume } from '../../container/exchange/send-stream.ts';
import { HttpServletResponseWrapper } from '../../servlet/response-wrapper.ts';
import type { PrintWriter } from '../../servlet/servlet-response.ts';
import { runtimeError } from '../../support/errors/index.ts';
import { Markup } from '../../support/markup.ts';
import { warnOfOptionsOf } from '../../support/options/options-of.ts';
import { looseShape, positiveSeconds } from '../../support/options/rules.ts';
import type { HandlerCall } from '../controllers/handler-call.ts';
import { render } from '../view/render.ts';
import { kindOf, toJson } from './message-converters.ts';
import { ModelAndView } from './model-and-view.ts';

/** One event of an `eventStream`. */
export interface ServerSentEvent {
  /** Default `'message'`. */
  event?: string;
  /** A browser that reconnects sends the last one in `Last-Event-ID`. */
  id?: string | number;
  /** Text, a `view(…)` to render, or any other value as JSON. */
  data: unknown;
}

type Events = AsyncIterable<ServerSentEvent> | Iterable<ServerSentEvent>;
type Source = Events | ((signal: AbortSignal) => Events);

/** The second argument of `eventStream`. */
export interface EventStreamOptions {
  /** The time between the comments that keep proxies from closing a quiet stream. Default 15. */
  heartbeatSeconds?: number;
}

/** What `eventStream` makes. */
export class EventStream {
  /** @internal */
  readonly source: Source;
  /** @internal */
  readonly heartbeatMs: number;

  /** @internal */
  constructor(source: Source, heartbeatSeconds: number) {
    this.source = source;
    this.heartbeatMs = heartbeatSeconds * 1000;
  }
}

const rule = looseShape<EventStreamOptions>({ heartbeatSeconds: positiveSeconds(86_400) });

/**
 * A result that sends server-sent events as they come. A function is given a signal that aborts when the client leaves.
 *
 * @example
 * return eventStream(async function* (signal) {
 *   for await (const [order] of on(orders, 'placed', { signal })) yield { data: view('orders#row', { order }) };
 * });
 */
export function eventStream(events: Source, options: EventStreamOptions = {}): EventStream {
  warnOfOptionsOf('eventStream', options, rule);
  return new EventStream(events, options.heartbeatSeconds ?? 15);
}

export async function sendEvents(stream: EventStream, call: HandlerCall): Promise<void> {
  const { source, heartbeatMs } = stream;
  const { request, response } = call;
  const signal = request.getMethod() === 'HEAD' ? AbortSignal.abort() : request.getAbortSignal();
  const events = typeof source === 'function' ? source(signal) : source;
  if (typeof events !== 'object' || !(Symbol.asyncIterator in Object(events) || Symbol.iterator in Object(events))) {
    throw runtimeError('TSP_BAD_EVENT', `its events are ${kindOf(events)}, which cannot be iterated`);
  }
  response.setContentType('text/event-stream;charset=UTF-8');
  response.setHeader('Cache-Control', response.getHeader('Cache-Control') ?? 'no-cache');
  response.setHeader('X-Accel-Buffering', 'no');
  const writer = response.getWriter();
  let isSending = false;
  const send = async (text: string) => {
    isSending = true;
    writer.write(text);
    await writer.flush();
    isSending = false;
  };
  // While the client is behind, comments would only pile up.
  const heartbeat = setInterval(() => isSending || send(':\n\n').catch(() => {}), heartbeatMs).unref();
  try {
    if (!signal.aborted) send('').catch(() => {});
    await consume(events, signal, async (event) => send(await format(event, call)));
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    clearInterval(heartbeat);
  }
}

async function format(given: ServerSentEvent, call: HandlerCall): Promise<string> {
  if (typeof given !== 'object' || given === null || !('data' in given))
    throw runtimeError('TSP_BAD_EVENT', 'an event has no data');
  const { event, id, data } = given;
  const field = (name: string, value: string | number | undefined) =>
    value == null ? '' : `${name}: ${String(value).replace(/[\0\r\n]+/g, ' ')}\n`;
  let text;
  if (data instanceof ModelAndView) text = await renderToText(data, call);
  else text = typeof data === 'string' ? data : Markup.is(data) ? Markup.html(data) : toJson(data);
  return `${field('event', event)}${field('id', id)}data: ${text.replace(/\r\n|[\r\n]/g, '\ndata: ')}\n\n`;
}

/** The response is committed, so the view is included. */
async function renderToText(result: ModelAndView, { request, response, state }: HandlerCall): Promise<string> {
  const collector = new TextCollector(response);
  const before = [...result.getModel().keys()].map((name) => [name, request.getAttribute(name)] as const);
  await render(result, state.strategies, request, collector);
  // One event's model must not show in the next.
  for (const [name, value] of before) request.setAttribute(name, value);
  return collector.text;
}

class TextCollector extends HttpServletResponseWrapper {
  text = '';

  override getWriter(): PrintWriter {
    // oxlint-disable-next-line typescript/no-base-to-string -- printing is the caller's wish
    const write = (value: unknown) => void (this.text += String(value ?? ''));
    return { write, print: write, println: (value) => (write(value), write('\n')), flush() {}, close() {} };
  }

  override flushBuffer(): void {}
}
