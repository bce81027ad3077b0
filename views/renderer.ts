import type { Readable } from 'node:stream';
import type { Application } from '../runtime/container/hosts/application.ts';
import { requireCharset } from '../runtime/http/charset.ts';
import type { Transport } from '../runtime/http/transport.ts';
import { andThen, attempt, type MaybePromise } from '../runtime/support/maybe-promise.ts';
import { Rendering, type RenderOptions } from './rendering.ts';
import { BufferSink, StreamSink } from './sinks.ts';

/** Renders pages with no request behind them. `page` is a path from the root, and may end in `#fragment`. */
export interface Renderer {
  /** Renders a page, by its path from the folder, to a string. `'list.tsp#rows'` renders one fragment. */
  render(page: string, model?: object, options?: RenderOptions): Promise<string>;
  /** In the page's charset. */
  bytes(page: string, model?: object, options?: RenderOptions): Promise<Buffer>;
  /** The same bytes, as the page flushes them. */
  stream(page: string, model?: object, options?: RenderOptions): Readable;
}

/** `open` is called once, at the first render. */
export function rendererFor(open: () => Promise<Application>): Renderer {
  let opened: MaybePromise<Rendering> | undefined;

  function run(sink: Transport, page: string, model: object = {}, given: RenderOptions = {}): MaybePromise<string> {
    opened ??= open().then((app) => (opened = new Rendering(app)));
    return andThen(opened, (rendering) => rendering.run(sink, page, model, given));
  }

  return {
    async render(page, model, given) {
      const sink = new BufferSink(given?.headers);
      return andThen(run(sink, page, model, given), (charset) => requireCharset(charset).decode(sink.bytes));
    },
    async bytes(page, model, given) {
      const sink = new BufferSink(given?.headers);
      return andThen(run(sink, page, model, given), () => sink.bytes);
    },
    stream(page, model, given) {
      const sink = new StreamSink(given?.headers);
      void attempt<unknown>(
        () => run(sink, page, model, given),
        (error) => sink.destroy(error as Error),
      );
      return sink.stream;
    },
  };
}
