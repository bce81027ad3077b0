import type { ChildProcess } from 'node:child_process';

interface ClusterMessage {
  cmd?: string;
  act?: string;
  seq?: number;
  ack?: number;
}

/**
 * node:cluster keeps each connection open until the worker says that it has it. If the worker dies first, the client
 * would wait for ever. There is no public way to see those connections, so this watches cluster's own messages; should
 * they change shape, it does nothing.
 */
export function closeUnclaimedConnections(worker: ChildProcess): void {
  const unclaimed = new Map<number | undefined, { close?(): void } | undefined>();
  const send = worker.send.bind(worker) as (...parameters: unknown[]) => boolean;
  worker.send = (...parameters: unknown[]) => {
    const [message, handle] = parameters as [ClusterMessage, { close?(): void } | undefined];
    if (message.cmd === 'NODE_CLUSTER' && message.act === 'newconn') unclaimed.set(message.seq, handle);
    return send(...parameters);
  };
  worker.on('internalMessage', (message: ClusterMessage) => unclaimed.delete(message.ack));
  worker.once('close', () => {
    for (const handle of unclaimed.values()) handle?.close?.();
  });
}
