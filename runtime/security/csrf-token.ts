import { createHmac, randomBytes, timingSafeEqual } from 'node:crypto';

const BYTES = 24;

/**
 * Derived from the session's id, which it does not reveal. So nothing is stored, parallel requests agree,
 * and whoever knew the token before a sign-in changed the id does not know it afterwards.
 */
function secretOf(sessionId: string): Buffer {
  return createHmac('sha256', sessionId).update('tspages csrf').digest().subarray(0, BYTES);
}

function xor(left: Uint8Array, right: Uint8Array): Uint8Array {
  return left.map((byte, index) => byte ^ right[index]!);
}

/** Masked afresh each time, so that the size of a compressed page says nothing about the secret. */
export function createToken(sessionId: string): string {
  const mask = randomBytes(BYTES);
  return Buffer.concat([mask, xor(mask, secretOf(sessionId))]).toString('base64url');
}

export function isTokenOf(sessionId: string, token: string): boolean {
  if (!/^[\w-]{64}$/.test(token)) return false;
  const bytes = Buffer.from(token, 'base64url');
  return timingSafeEqual(xor(bytes.subarray(0, BYTES), bytes.subarray(BYTES)), secretOf(sessionId));
}
