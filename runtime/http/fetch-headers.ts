const OF_ONE_CONNECTION = ['connection', 'keep-alive', 'transfer-encoding', 'trailer', 'upgrade'];
/** `fetch` has decoded the body, and left the headers that describe the encoded one. */
const OF_ENCODED_BODY = ['content-encoding', 'content-length'];

// Naming the global class would load all of fetch.
export function isFetchResponse(value: unknown): value is Response {
  const candidate = value as { [Symbol.toStringTag]?: string } | null | undefined;
  return candidate?.[Symbol.toStringTag] === 'Response';
}

/** Those of a response's headers that still hold when it is sent on. */
export function headersToPassOn({ headers, type }: Response): Headers {
  const kept = new Headers(headers);
  const isDecoded = type !== 'default' && headers.has('content-encoding');
  for (const name of [...OF_ONE_CONNECTION, ...(isDecoded ? OF_ENCODED_BODY : [])]) kept.delete(name);
  return kept;
}
