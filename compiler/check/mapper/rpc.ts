// JSON-RPC in the language server protocol's framing.
import type { Writable } from 'node:stream';

export async function* readMessages(input: AsyncIterable<Buffer>): AsyncGenerator {
  let pending = Buffer.alloc(0);
  for await (const chunk of input) {
    pending = Buffer.concat([pending, chunk]);
    for (let headEnd; (headEnd = pending.indexOf('\r\n\r\n')) >= 0;) {
      const start = headEnd + 4;
      const end = start + Number(/content-length: *(\d+)/i.exec(pending.toString('latin1', 0, headEnd))?.[1]);
      if (pending.length < end) break;
      yield JSON.parse(pending.toString('utf8', start, end));
      pending = pending.subarray(end);
    }
  }
}

export function writeMessage(output: Writable, message: object): void {
  const json = JSON.stringify({ jsonrpc: '2.0', ...message });
  output.write(`Content-Length: ${Buffer.byteLength(json)}\r\n\r\n${json}`);
}
