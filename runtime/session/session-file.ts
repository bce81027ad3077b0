import { createHash, randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { messageOf } from '../support/errors/index.ts';
import type { Logger } from '../support/logger.ts';
import { rename } from '../support/rename.ts';
import type { Snapshots } from './snapshot.ts';

const hashOf = (value: unknown) => createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, 12);

/** Names the files in which one context's memory sessions wait between a stop and the next start. */
export function sessionFile(dir: string, hostName: string, contextPath: string, version = ''): string {
  // The hash keeps apart names that differ only in letter case or in what a file name cannot hold.
  const label = contextPath.replaceAll(/[^a-z\d]/gi, '').slice(0, 40) || 'ROOT';
  return path.join(dir, '.tspages', 'sessions', `${label}-${hashOf([hostName, contextPath, version])}.jsonl`);
}

/** Several servers may run in one folder, so each saves to a file of its own, marked with the address it listens on. */
export class SessionFiles {
  readonly #folder: string;
  /** The name that version 0.1 saved under. */
  readonly #unmarked: string;
  readonly #stem: string;
  readonly #ownStem: string;
  readonly #logger: Logger;
  #written: string | null = null;

  constructor(file: string, address: string, logger: Logger) {
    this.#folder = path.dirname(file);
    this.#unmarked = path.basename(file);
    this.#stem = path.basename(file, '.jsonl');
    this.#ownStem = `${this.#stem}.${hashOf(address)}`;
    this.#logger = logger;
  }

  /** Takes this address's sessions. If there are none the address may have changed, so it takes all. */
  async load(snapshots: Snapshots): Promise<void> {
    const names = this.#list();
    const marked = names.filter((name) => name.startsWith(`${this.#stem}.`) && /\.\d+-\w+\.jsonl$/.test(name));
    const own = marked.filter((name) => name.startsWith(this.#ownStem));
    for (const name of [this.#unmarked, ...(own.length > 0 ? own : marked)]) {
      await loadFile(path.join(this.#folder, name), snapshots, this.#logger);
    }
  }

  /** Says whether the sessions are saved. A second call replaces what the first wrote. */
  save(lines: Iterable<string>): boolean {
    // Another server has taken the first file. A second would bring back sessions that it has ended since.
    if (this.#written !== null && !fs.existsSync(this.#written)) return true;
    const name = `${this.#ownStem}.${Date.now()}-${randomBytes(4).toString('hex')}.jsonl`;
    const file = this.#written ?? path.join(this.#folder, name);
    if (!writeFile(file, lines, this.#logger)) return false;
    this.#written = file;
    return true;
  }

  get hasSaved(): boolean {
    return this.#written !== null;
  }

  #list(): string[] {
    try {
      return fs.existsSync(this.#folder) ? fs.readdirSync(this.#folder).sort() : [];
    } catch (error) {
      this.#logger.warn({}, `The sessions in ${this.#folder} were not loaded: ${messageOf(error)}`);
      return [];
    }
  }
}

/** Says whether the file was written. */
function writeFile(file: string, lines: Iterable<string>, logger: Logger): boolean {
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
    rename(temporary, file);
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

async function loadFile(file: string, snapshots: Snapshots, logger: Logger): Promise<void> {
  const claimed = `${file}.${process.pid}.loading`;
  try {
    if (!fs.existsSync(file)) return;
    // A file that stayed would bring back, at a later start, sessions that have been signed out since.
    rename(file, claimed);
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
    rename(claimed, aside);
    logger.error({}, `The session file is damaged and was set aside as ${aside}: ${messageOf(error)}`);
  }
}
