import { requireExchange } from '../../servlet/exchange-key.ts';
import type { Exchange } from './exchange.ts';

/** The exchange behind a request, a response or a wrapper of either. */
export function exchangeOf(side: object): Exchange {
  return requireExchange(side) as Exchange;
}
