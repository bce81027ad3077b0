/** Reusable memory for response bodies. */
export interface Slab {
  readonly bytes: Buffer;
  readonly view: DataView;
  /** Less than `bytes.length`, so that text can be copied in whole words. */
  readonly capacity: number;
}

const WORD = 8;
const SMALLEST = 16 * 1024;
const LARGEST_KEPT = 2 * 1024 * 1024;
const MOST_KEPT = 16 * 1024 * 1024;

export const NO_SLAB = createSlab(0);

/** Idle slabs by capacity; each capacity is a power of two. */
const idle = new Map<number, Slab[]>();
let idleBytes = 0;

function createSlab(capacity: number): Slab {
  const bytes = Buffer.allocUnsafeSlow(capacity + WORD);
  return { bytes, view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length), capacity };
}

export function acquire(needed: number): Slab {
  let capacity = SMALLEST;
  while (capacity < needed) capacity *= 2;
  const slab = idle.get(capacity)?.pop();
  if (slab === undefined) return createSlab(capacity);
  idleBytes -= capacity;
  return slab;
}

export function release(slab: Slab): void {
  const { capacity } = slab;
  if (capacity === 0 || capacity > LARGEST_KEPT || idleBytes + capacity > MOST_KEPT) return;
  idleBytes += capacity;
  const slabs = idle.get(capacity);
  if (slabs === undefined) idle.set(capacity, [slab]);
  else slabs.push(slab);
}
