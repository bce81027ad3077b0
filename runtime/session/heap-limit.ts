import v8 from 'node:v8';

/** The bytes that long-lived objects may take before V8 ends the process. */
export function heapLimit(): number {
  const flags = `${process.env.NODE_OPTIONS ?? ''} ${process.execArgv.join(' ')}`;
  const megabytes = [...flags.matchAll(/--max[-_]old[-_]space[-_]size[= ](\d+)/g)].at(-1)?.[1];
  // V8's own figure includes the space for new objects, which can be more than a small limit itself.
  const whole = v8.getHeapStatistics().heap_size_limit;
  return Number(megabytes) * 1024 * 1024 || Math.max(whole / 2, whole - 192 * 1024 * 1024);
}

export function usedMemory(): number {
  const { used_heap_size, external_memory } = v8.getHeapStatistics();
  return used_heap_size + external_memory;
}

/** Calls back after each full collection, when what is used is really in use. Gives a function that stops it. */
export function afterEachCollection(callback: () => void): () => void {
  let registry: FinalizationRegistry<null> | null = new FinalizationRegistry(() => {
    if (registry === null) return;
    registry.register({}, null);
    callback();
  });
  registry.register({}, null);
  return () => void (registry = null);
}
