// Small responses that are completed in one turn of the event loop leave together at its end. Writing them back to back
// wakes the receiver once and keeps the kernel's code in the cache, which saves more than rendering a small page costs.

/** Past this, sending costs mostly by the byte, and holding the memory would cost more than it saves. */
export const LARGEST_BATCHED = 32 * 1024;
/** Bounds how long the first of a batch waits under load. */
const MOST_BATCHED = 32;

let waiting: (() => void)[] = [];

export function addToBatch(send: () => void): void {
  const count = waiting.push(send);
  if (count === 1) setImmediate(sendBatch);
  else if (count === MOST_BATCHED) sendBatch();
}

/** Also for whoever is about to end or take over a connection, whose earlier response may still be here. */
export function sendBatch(): void {
  const batch = waiting;
  waiting = [];
  for (const send of batch) send();
}
