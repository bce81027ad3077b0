import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { messageOf } from '../support/errors/index.ts';
import type { Logger } from '../support/logger.ts';
import type { Snapshots } from './snapshot.ts';

/** Where one context's memory sessions wait between a stop and the next start. */
export function sessionFile(dir: string, hostName: string, contextPath: string, version = ''): string {
  // The hash keeps apart names that differ only in letter case or in what a file name cannot hold.
  const hash = createHash('sha256').update(JSON.stringify([hostName, contextPath, version]));
  const label = contextPath.replaceAll(/[^a-z\d]/gi, '').slice(0, 40) || 'ROOT';
  return path.join(dir, '.tspages', 'sessions', `${label}-${hash.digest('hex').slice(0, 12)}.jsonl`);
}

/** Says whether the file was written. */
export function saveSessions(file: string, lines: Iterable<string>, logger: Logger): boolean {
  const temporary = `${file}.${process.pid}.tmp`;
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true, mode: 0o700 });
    fs.rmSync(temporary, { force: true });
    // Synchronous mode puts the data on disk before the rename; Node's permission model forbids fsync.
    const options = { mode: 0o600, flag: 'as' };
    let pending = '';
    for (const line of lines) {
      pending += line;
      if (pending.length < 1 << 20) continue;
      fs.appendFileSync(temporary, pending, options);
      pending = '';
    }
    fs.appendFileSync(temporary, pending, options);
    fs.renameSync(temporary, file);
    return true;
  } catch (error) {
    logger.warn(
      {},
      `Sessions were not saved: ${messageOf(error)}. Make ${path.dirname(file)} writable, or set session.persist to false.`,
    );
    try {
      fs.rmSync(temporary, { force: true });
    } catch {
      // The folder cannot be written, which has just been reported.
    }
    return false;
  }
}

export async function loadSessions(file: string, snapshots: Snapshots, logger: Logger): Promise<void> {
  const claimed = `${file}.${process.pid}.loading`;
  try {
    if (!fs.existsSync(file)) return;
    // A file that stayed would bring back, at a later start, sessions that have been signed out since.
    fs.renameSync(file, claimed);
  } catch (error) {
    logger.warn({}, `The sessions in ${file} were not loaded, because it cannot be removed: ${messageOf(error)}`);
    return;
  }
  try {
    const { createInterface } = await import('node:readline');
    const input = fs.createReadStream(claimed);
    await snapshots.restoreFrom(createInterface({ input })).finally(() => input.destroy());
    fs.rmSync(claimed);
  } catch (error) {
    const aside = `${file}.${Date.now()}.damaged`;
    fs.renameSync(claimed, aside);
    logger.error({}, `The session file is damaged and was set aside as ${aside}: ${messageOf(error)}`);
  }
}
