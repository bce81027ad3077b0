import { Readable } from 'node:stream';
import { ResponseEntity } from './response-entity.ts';

const OF_ONE_CONNECTION = ['connection', 'keep-alive', 'transfer-encoding', 'trailer', 'upgrade'];
/** `fetch` has decoded the body, and left the headers that describe the encoded one. */
const OF_ENCODED_BODY = ['content-encoding', 'content-length'];

// Naming the global class would load all of fetch.
export function isFetchResponse(value: unknown): value is Response {
  return (value as { [Symbol.toStringTag]?: string } | null | undefined)?.[Symbol.toStringTag] === 'Response';
}

export function entityOf({ body, status, headers, type }: Response): ResponseEntity {
  const kept = new Headers(headers);
  const isDecoded = type !== 'default' && headers.has('content-encoding');
  for (const name of [...OF_ONE_CONNECTION, ...(isDecoded ? OF_ENCODED_BODY : [])]) kept.delete(name);
  return new ResponseEntity(body && Readable.fromWeb(body), { status, headers: kept });
}
