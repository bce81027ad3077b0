import { runtimeError } from '../support/errors/index.ts';
import type { RequestHead } from './transport.ts';

/** Refuses what Node's parser lets through, and a proxy in front may have read in another way. */
export function checkHead({ headers, rawHeaders }: RequestHead): void {
  let hosts = 0;
  for (let index = 0; index < rawHeaders.length; index += 2) {
    const name = rawHeaders[index]!;
    if (name.length === 4 && (name === 'Host' || name.toLowerCase() === 'host')) hosts++;
  }
  if (hosts > 1) throw runtimeError('TSP_BAD_HEADER', 'Host', 'one host');
  const coding = headers['transfer-encoding'];
  if (coding !== undefined && !/^(identity\s*,\s*)?chunked$/i.test(coding)) {
    throw runtimeError('TSP_TRANSFER_ENCODING', coding);
  }
}
