const LONGEST_KEY = 1024;

/** Remembers up to `limit` results. Keys may come from visitors, so the oldest goes and a huge one is not kept. */
export function memoize<T>(limit: number, compute: (key: string) => T): (key: string) => T {
  const results = new Map<string, T>();
  return (key) => {
    let result = results.get(key);
    if (result !== undefined) return result;
    result = compute(key);
    if (key.length > LONGEST_KEY) return result;
    if (results.size >= limit) results.delete(results.keys().next().value!);
    results.set(key, result);
    return result;
  };
}
