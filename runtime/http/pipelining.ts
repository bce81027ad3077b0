import type { ServerResponse } from 'node:http';

/** What a waiting request counts for. Node stops reading a connection whose queued output passes its high-water mark. */
const WAITING_BYTES = 1024;

/**
 * Starts a pipelined request when the responses before it have left. Node would start them all at once, and a client
 * that reads nothing would have the server hold every answer and its open files.
 */
export function whenItsTurn(res: ServerResponse & { _onPendingData?(bytes: number): void }, start: () => void): void {
  res._onPendingData?.(WAITING_BYTES);
  res.once('socket', () => {
    res._onPendingData?.(-WAITING_BYTES);
    // Node has not finished giving the response its socket.
    process.nextTick(start);
  });
}
