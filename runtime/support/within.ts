/** The outcome of `work`, or `undefined` if it takes longer than `ms`. */
export function within<T>(ms: number, work: Promise<T>): Promise<T | undefined> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => resolve(undefined), Math.max(0, ms));
    work.finally(() => clearTimeout(timer)).then(resolve, reject);
  });
}

export async function endsWithin(ms: number, work: unknown): Promise<boolean> {
  const ended = Promise.resolve(work).then(() => true);
  return (await within(ms, ended)) ?? false;
}
