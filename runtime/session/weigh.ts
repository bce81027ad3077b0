import { types } from 'node:util';

const OBJECT_BYTES = 56;
const SLOT_BYTES = 16;

/** About how many bytes each of `roots` alone keeps alive. What several of them share counts for none. */
export function weighEach(roots: readonly object[]): number[] {
  const owners = new Map<object, object>();
  const shared = new Set<object>();
  const weighAll = () =>
    roots.map((root) =>
      weigh(root, (object) => {
        const owner = owners.get(object);
        if (owner === undefined) owners.set(object, root);
        else if (owner !== root) shared.add(object);
        return owner === undefined;
      }),
    );
  const weights = weighAll();
  if (shared.size === 0) return weights;
  owners.clear();
  for (const object of shared) owners.set(object, shared);
  return weighAll();
}

/** Runs none of the application's code: no getter, proxy or iterator of its own. */
function weigh(root: object, isNew: (object: object) => boolean): number {
  let bytes = 0;
  const pending: object[] = [];
  const add = (value: unknown) => {
    bytes += SLOT_BYTES;
    if (typeof value === 'string') bytes += value.length * (/[^\0-\xff]/.test(value) ? 2 : 1);
    else if (typeof value === 'object' && value !== null && !types.isProxy(value) && isNew(value)) pending.push(value);
  };
  add(root);
  for (let object = pending.pop(); object !== undefined; object = pending.pop()) {
    bytes += OBJECT_BYTES;
    if (ArrayBuffer.isView(object)) add(object.buffer);
    else if (types.isAnyArrayBuffer(object)) bytes += object.byteLength;
    else if (object instanceof Blob) bytes += object.size;
    else if (types.isMap(object)) Map.prototype.forEach.call(object, (value, key) => (add(key), add(value)));
    else if (types.isSet(object)) Set.prototype.forEach.call(object, add);
    else if (Array.isArray(object)) for (let index = 0; index < object.length; index++) add(object[index]);
    else {
      for (const key of Object.keys(object)) {
        bytes += key.length;
        add(Object.getOwnPropertyDescriptor(object, key)?.value);
      }
    }
  }
  return bytes;
}
