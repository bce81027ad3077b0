export type { RedisClient } from './connection.ts';
export { RedisSessionStore, type RedisSessionStoreOptions } from './redis-store.ts';
