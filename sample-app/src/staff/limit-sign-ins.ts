import { rateLimit } from 'express-rate-limit';

/** Express middleware: an address gets twenty failed sign-ins in a quarter of an hour. */
export const limitSignIns = rateLimit({ windowMs: 15 * 60_000, limit: 20, skipSuccessfulRequests: true });
