import { runtimeError } from '../../runtime/support/errors/index.ts';
import { requireFolder } from '../../app/app-folder.ts';
import { addressOf, type Invocation, type Outcome } from '../invocation.ts';
import { stopOnSignal } from '../lifetime.ts';
import { launchOptionsFor } from './policy.ts';
import { Pool } from './pool.ts';

const MAX_WORKERS = 1024;

/** `start` with `--workers` or `--policy`: this process only looks after the ones that serve. */
export async function supervise(invocation: Invocation): Promise<Outcome> {
  const { workers = '1', policy } = invocation.flags;
  if (!/^[1-9]\d*$/.test(String(workers)) || Number(workers) > MAX_WORKERS) {
    const problem = `--workers must be a number from 1 to ${MAX_WORKERS}, not ${JSON.stringify(workers)}.`;
    throw runtimeError('TSP_USAGE', problem, invocation.command);
  }
  const dir = requireFolder(invocation.dir);
  const address = addressOf(invocation);
  const launch = typeof policy === 'string' ? launchOptionsFor(policy, dir) : { flags: [], env: {} };
  const pool = new Pool({ dir, address, workers: Number(workers), launch });

  // A log reader that goes away must not take the workers with it.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
  stopOnSignal(() => pool.stop());
  process.on('SIGHUP', () => pool.roll());
  return (await pool.start()) ? 'serving' : 1;
}
