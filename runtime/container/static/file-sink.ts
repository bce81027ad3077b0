import fs from 'node:fs';
import { StringDecoder } from 'node:string_decoder';
import { exchangeOf } from '../exchange/exchange-key.ts';
import { isCaptured, overrides } from '../exchange/response-access.ts';
import type { HttpServletResponse } from '../../servlet/servlet-response.ts';
import type { ByteRange } from '../../http/conditions.ts';

/** Where a file's bytes go. */
interface FileSink {
  /** The bytes reach the client as they are, and alone, so lengths and ranges hold. */
  readonly isExact: boolean;
  write(bytes: Buffer): void;
}

/** A file fits into a response whether that has a writer or a stream, and whatever wraps it. */
export function openSink(response: HttpServletResponse, isText: boolean): FileSink {
  const { body, frame } = exchangeOf(response);
  if (!isCaptured(response)) {
    if (body.usedAs === null && !frame.isInInclude) body.useStream();
    const isExact = !frame.isInInclude && !body.isTranscoded && body.buffer.length === 0 && !body.isCommitted;
    return { isExact, write: (bytes) => body.buffer.writeBytes(bytes) };
  }
  const wantsText =
    overrides(response, 'getWriter') && isText && (frame.isInInclude || !overrides(response, 'getOutputStream'));
  try {
    return wantsText ? toWriter(response) : toStream(response);
  } catch {
    return wantsText ? toStream(response) : toWriter(response);
  }
}

function toStream(response: HttpServletResponse): FileSink {
  const stream = response.getOutputStream();
  return { isExact: false, write: (bytes) => void stream.write(bytes) };
}

function toWriter(response: HttpServletResponse): FileSink {
  const writer = response.getWriter();
  const decoder = new StringDecoder();
  return { isExact: false, write: (bytes) => writer.write(decoder.write(bytes)) };
}

/** Sends ranges of a file, and the bytes between them, as fast as the client reads. */
export async function streamFile(
  file: string,
  pieces: (ByteRange | Buffer)[],
  sink: FileSink,
  response: HttpServletResponse,
): Promise<void> {
  const { body, sender } = exchangeOf(response);
  for (const piece of pieces) {
    const chunks = Buffer.isBuffer(piece)
      ? [piece]
      : fs.createReadStream(file, { ...piece, highWaterMark: 256 * 1024 });
    for await (const chunk of chunks as AsyncIterable<Buffer>) {
      sink.write(chunk);
      await (sink.isExact ? body.flush() : sender.drained());
    }
  }
}
