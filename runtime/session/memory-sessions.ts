import type { Logger } from '../support/logger.ts';
import { SessionRecord, type SessionScope, type SessionSource, type SessionTimes } from './session.ts';
import { weighEach } from './weigh.ts';

/** What a session with no attributes takes. */
const RECORD_BYTES = 400;

/** All the requests of a session share this one record, and its values are never copied. */
class MemoryRecord extends SessionRecord {
  readonly attributes = new Map<string, unknown>();
  /** Requests in progress. A session in use does not time out. */
  users = 0;
  older: MemoryRecord | null = null;
  newer: MemoryRecord | null = null;
  readonly #owner: MemorySessions;

  constructor(id: string, times: SessionTimes, scope: SessionScope, owner: MemorySessions) {
    super(id, times, scope);
    this.#owner = owner;
  }

  hasTimedOut(now: number): boolean {
    const seconds = this.maxInactiveInterval;
    return this.users === 0 && seconds > 0 && now - this.lastAccessedTime >= seconds * 1000;
  }

  rename(id: string): void {
    this.#owner.remove(this);
    this.id = id;
    this.#owner.add(this);
  }

  changed(): void {
    if (this.status === 'ended') this.#owner.remove(this);
  }

  save(): void {}

  release(): void {
    this.users--;
    this.isNew = false;
    this.lastAccessedTime = Date.now();
  }
}

/** Sessions in this process, linked in the order of their last use. */
export class MemorySessions implements SessionSource {
  readonly #byId = new Map<string, MemoryRecord>();
  readonly #scope: SessionScope;
  readonly #limit: number;
  readonly #logger: Logger;
  #oldest: MemoryRecord | null = null;
  #newest: MemoryRecord | null = null;
  #warnedOfLimit = false;

  constructor(scope: SessionScope, limit: number, logger: Logger) {
    this.#scope = scope;
    this.#limit = limit;
    this.#logger = logger;
  }

  has(id: string): boolean {
    return this.#byId.get(id)?.hasTimedOut(Date.now()) === false;
  }

  find(id: string): MemoryRecord | null {
    const record = this.#byId.get(id);
    if (record === undefined) return null;
    if (record.hasTimedOut(Date.now())) {
      record.session.invalidate();
      return null;
    }
    record.users++;
    record.isNew = false;
    this.#unlink(record);
    this.#link(record);
    return record;
  }

  create(id: string, times: SessionTimes): MemoryRecord {
    const record = this.restore(id, times);
    record.users++;
    return record;
  }

  /** Adds a session that no request is using, in place of any with the same id. */
  restore(id: string, times: SessionTimes): MemoryRecord {
    const existing = this.#byId.get(id);
    if (existing) this.remove(existing);
    if (this.#byId.size >= this.#limit) this.#evict();
    const record = new MemoryRecord(id, times, this.#scope, this);
    this.add(record);
    return record;
  }

  sweep(): void {
    this.#warnedOfLimit = false;
    const now = Date.now();
    for (const record of this.#byId.values()) if (record.hasTimedOut(now)) record.session.invalidate();
  }

  /** Ends sessions until the rest take about `bytes`: the largest first, and of like ones the longest idle. */
  shrinkTo(bytes: number): void {
    const records = this.list();
    const weights = weighEach(records.map(({ attributes }) => attributes)).map((weight) => weight + RECORD_BYTES);
    let excess = weights.reduce((sum, weight) => sum + weight, 0) - bytes;
    if (excess <= 0) return;
    const ranks = weights.map((weight) => Math.floor(Math.log2(weight) / 3));
    let ended = 0;
    for (const index of [...records.keys()].sort((a, b) => ranks[b]! - ranks[a]!)) {
      const record = records[index]!;
      if (excess <= 0) break;
      if (record.users > 0 || record.status !== 'valid') continue;
      record.session.invalidate();
      excess -= weights[index]!;
      ended++;
    }
    const cure = 'Keep less in sessions, raise --max-old-space-size or set session.store.';
    if (ended > 0) this.#logger.warn({}, `Sessions were filling the heap, so the largest ${ended} were ended. ${cure}`);
  }

  /** The longest idle first. */
  list(): MemoryRecord[] {
    const records = [];
    for (let record = this.#oldest; record; record = record.newer) records.push(record);
    return records;
  }

  add(record: MemoryRecord): void {
    this.#byId.set(record.id, record);
    this.#link(record);
  }

  remove(record: MemoryRecord): void {
    if (this.#byId.get(record.id) !== record) return;
    this.#byId.delete(record.id);
    this.#unlink(record);
  }

  #evict(): void {
    if (!this.#warnedOfLimit) {
      this.#warnedOfLimit = true;
      this.#logger.warn({}, `Memory holds ${this.#limit} sessions (session.maxSessions): ending the longest idle`);
    }
    let idle = this.#oldest;
    while (idle && idle.users > 0) idle = idle.newer;
    (idle ?? this.#oldest)?.session.invalidate();
  }

  #link(record: MemoryRecord): void {
    record.older = this.#newest;
    if (this.#newest) this.#newest.newer = record;
    else this.#oldest = record;
    this.#newest = record;
  }

  #unlink(record: MemoryRecord): void {
    if (record.older) record.older.newer = record.newer;
    else this.#oldest = record.newer;
    if (record.newer) record.newer.older = record.older;
    else this.#newest = record.older;
    record.older = record.newer = null;
  }
}
