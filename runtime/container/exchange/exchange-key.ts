import { runtimeError } from '../../support/errors/index.ts';
import type { Exchange } from './exchange.ts';

/** A symbol, so that EL cannot read it; not a private field, so that wrappers and proxies can pass it on. */
export const EXCHANGE = Symbol.for('tspages.exchange');

/** The exchange behind a request, a response or a wrapper of either. */
export function exchangeOf(side: object): Exchange {
  const exchange = (side as { [EXCHANGE]?: Exchange } | undefined)?.[EXCHANGE];
  if (exchange === undefined) throw runtimeError('TSP_FOREIGN_REQUEST');
  return exchange;
}
