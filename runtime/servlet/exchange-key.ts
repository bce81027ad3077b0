import { runtimeError } from '../support/errors/index.ts';

/**
 * Where a request or response keeps the container's state. A symbol, so that EL cannot read it; not a private field,
 * so that wrappers and proxies can pass it on.
 */
export const EXCHANGE = Symbol.for('tspages.exchange');

/** That state, which only the container can look into. */
export function requireExchange(side: object): object {
  const exchange = (side as { [EXCHANGE]?: object } | undefined)?.[EXCHANGE];
  if (exchange === undefined) throw runtimeError('TSP_FOREIGN_REQUEST');
  return exchange;
}
