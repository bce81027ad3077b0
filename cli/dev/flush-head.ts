import type { OutgoingMessage } from 'node:http';

/** `flushHeaders` alone would send the head as UTF-8, and so double every byte above 0x7f. */
export function flushHead(message: OutgoingMessage): void {
  message.write(Buffer.alloc(0));
  message.flushHeaders();
}
