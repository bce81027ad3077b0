export type { RedisClient } from './clients.ts';
export { RedisSessionStore, type RedisSessionStoreOptions } from './redis-store.ts';
