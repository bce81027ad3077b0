/** Work is synchronous until something waits: a chain of synchronous parts makes no promise. */
export type MaybePromise<T> = T | Promise<T>;

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof value === 'object' && value !== null && typeof (value as PromiseLike<unknown>).then === 'function';
}

/** Calls `next` with the value, at once unless it is a promise. */
export function andThen<T, R>(value: MaybePromise<T>, next: (value: T) => MaybePromise<R>): MaybePromise<R> {
  return isThenable(value) ? Promise.resolve(value).then(next) : next(value);
}

/** try/catch around work that may or may not wait. */
export function attempt<T>(work: () => MaybePromise<T>, recover: (error: unknown) => MaybePromise<T>): MaybePromise<T> {
  let result;
  try {
    result = work();
  } catch (error) {
    return recover(error);
  }
  return isThenable(result) ? Promise.resolve(result).catch(recover) : result;
}

/** try/finally around work that may or may not wait. */
export function ensuring<T>(work: () => MaybePromise<T>, cleanUp: () => void): MaybePromise<T> {
  let result;
  try {
    result = work();
  } catch (error) {
    cleanUp();
    throw error;
  }
  if (isThenable(result)) return Promise.resolve(result).finally(cleanUp);
  cleanUp();
  return result;
}

/** A generator that yields what it may have to wait for, where an async function would `await`. */
export type Steps<T> = Generator<unknown, T, unknown>;

/** Runs `steps` like an async function, but synchronously for as long as nothing yielded is a promise. */
export function runSteps<T>(steps: Steps<T>): MaybePromise<T> {
  return resume(steps, steps.next());
}

function resume<T>(steps: Steps<T>, first: IteratorResult<unknown, T>): MaybePromise<T> {
  let step = first;
  while (!step.done) {
    if (isThenable(step.value)) {
      return Promise.resolve(step.value).then(
        (value) => resume(steps, steps.next(value)),
        (error: unknown) => resume(steps, steps.throw(error)),
      );
    }
    step = steps.next(step.value);
  }
  return step.value;
}

/** A function that runs a generator with `runSteps`. */
export function stepwise<T>(steps: () => Steps<T>): () => MaybePromise<T> {
  return () => runSteps(steps());
}
