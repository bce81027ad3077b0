import { runtimeError } from '../../support/errors/index.ts';

/** Gives up on a value that no escaping makes safe. It is not quoted: it may be a secret, and this is logged. */
export function refuse(why: string): never {
  throw runtimeError('TSP_VALUE_REFUSED', why);
}
