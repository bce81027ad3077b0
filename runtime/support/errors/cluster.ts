import { sentence, type Catalogue } from './entry.ts';

export const clusterErrors = {
  TSP_WORKERS_SHARE_NO_SESSIONS: {
    message: (workers: number) =>
      `${workers} workers cannot share sessions that are kept in memory. In the configuration, set session.store to a RedisSessionStore from 'tspages/redis', or set session: false.`,
  },
  TSP_POLICY: {
    message: (file: string, problem: string) => sentence(`The policy ${file} cannot be used: ${problem}`),
  },
} satisfies Catalogue;
