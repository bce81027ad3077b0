import type { Readable } from 'node:stream';
import { hasBody } from '../../http/transport.ts';
import type { HttpServletRequest } from '../../servlet/servlet-request.ts';
import { exchangeOf } from '../exchange/exchange-key.ts';

/** The request as fetch has it. Its body is there even if the container has read it as a form or an upload. */
export async function toFetchRequest(request: HttpServletRequest): Promise<Request> {
  const exchange = exchangeOf(request);
  const headers = new Headers();
  for (const name of request.getHeaderNames())
    for (const value of request.getHeaders(name)) headers.append(name, value);
  // Several Cookie headers are joined in a way of their own.
  if (headers.has('cookie')) headers.set('cookie', request.getHeaders('cookie').join('; '));
  const method = request.getMethod();
  let body: ReadableStream | FormData | undefined;
  if (method !== 'GET' && method !== 'HEAD' && hasBody(exchange.req)) {
    body = exchange.openBody().isSplit ? await formDataOf(request) : streamOf(() => request.getInputStream());
    if (body instanceof FormData) for (const name of ['content-type', 'content-length']) headers.delete(name);
  }
  const query = request.getQueryString();
  const url = request.getRequestURL() + (query === null ? '' : `?${query}`);
  return new Request(url, { method, headers, body, duplex: 'half', signal: request.getAbortSignal() });
}

/** Opens the source at the first read, so that a body which nobody asks for is left to others. */
function streamOf(open: () => Readable): ReadableStream {
  let chunks: AsyncIterator<Buffer> | undefined;
  const pull = async (controller: ReadableStreamDefaultController) => {
    const { done, value } = (await (chunks ??= open()[Symbol.asyncIterator]()).next()) as IteratorResult<
      Buffer,
      undefined
    >;
    if (done) controller.close();
    else controller.enqueue(new Uint8Array(value));
  };
  return new ReadableStream({ pull, cancel: () => void chunks?.return?.() }, { highWaterMark: 0 });
}

async function formDataOf(request: HttpServletRequest): Promise<FormData> {
  const form = new FormData();
  for (const part of await request.getParts()) {
    const name = part.getSubmittedFileName();
    form.append(
      part.getName(),
      name === null ? await part.text() : new File([await part.bytes()], name, { type: part.getContentType() ?? '' }),
    );
  }
  return form;
}
