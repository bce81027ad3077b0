import { messageOf, runtimeError } from '../support/errors/index.ts';
import type { Logger } from '../support/logger.ts';
import { isObject } from '../support/options/rules.ts';
import type { Codec, FoundClasses } from './codec.ts';
import type { MemorySessions } from './memory-sessions.ts';
import type { SessionTimes } from './session.ts';

const FORMAT = 'tspages-sessions/1';

interface Entry extends SessionTimes {
  id: string;
  attributes: [name: string, text: string][];
}

/** Memory sessions as lines of JSON: a heading, then a line for each session. */
export class Snapshots {
  readonly #sessions: MemorySessions;
  readonly #codec: Codec;
  readonly #logger: Logger;

  constructor(sessions: MemorySessions, codec: Codec, logger: Logger) {
    this.#sessions = sessions;
    this.#codec = codec;
    this.#logger = logger;
  }

  including(found: FoundClasses): Snapshots {
    return new Snapshots(this.#sessions, this.#codec.including(found), this.#logger);
  }

  /** `flatten` keeps instances of classes that are not registered, as plain objects. */
  *take(flatten: boolean): Generator<string> {
    const warn = this.#warnOnce();
    const records = this.#sessions.list();
    yield `${JSON.stringify({ format: FORMAT, sessions: records.length })}\n`;
    for (const { id, creationTime, lastAccessedTime, maxInactiveInterval, users, attributes } of records) {
      const entry: Entry = { id, creationTime, lastAccessedTime, maxInactiveInterval, attributes: [] };
      if (users > 0) entry.lastAccessedTime = Date.now();
      for (const [name, value] of attributes) {
        const onFlattened = (className: string) =>
          warn(
            `The session attribute ${JSON.stringify(name)} holds an instance of ${className}, which is kept without its methods. Add the class to session.classes.`,
          );
        try {
          entry.attributes.push([name, this.#codec.encode(name, value, flatten ? onFlattened : undefined)]);
        } catch (error) {
          warn(messageOf(error));
        }
      }
      // Node 24's readline also ends a line at these two, which JSON leaves as they are.
      yield `${JSON.stringify(entry).replaceAll('\u2028', '\\u2028').replaceAll('\u2029', '\\u2029')}\n`;
    }
  }

  /** Restores every session that can be read, and then throws if any could not. */
  async restoreFrom(lines: AsyncIterable<string>): Promise<void> {
    const reader = this.#reader();
    for await (const line of lines) reader.read(line);
    reader.end();
  }

  restore(text: string): void {
    const reader = this.#reader();
    for (const line of text.split('\n')) reader.read(line);
    reader.end();
  }

  #reader() {
    const warn = this.#warnOnce();
    let expected: unknown;
    let restored = 0;
    return {
      read: (line: string) => {
        if (line === '') return;
        const data = parseLine(line);
        if (expected === undefined) {
          if (!isObject(data) || typeof data.format !== 'string') throw new Error('it does not start with a heading');
          if (data.format !== FORMAT) throw runtimeError('TSP_SESSION_FORMAT', 'It', data.format);
          expected = Number(data.sessions);
        } else if (isEntry(data)) {
          this.#restoreEntry(data, warn);
          restored++;
        }
      },
      end: () => {
        if (expected === undefined) throw new Error('it is empty');
        if (restored !== expected) throw new Error(`only ${restored} of its ${Number(expected)} sessions are whole`);
      },
    };
  }

  #restoreEntry(entry: Entry, warn: (message: string) => void): void {
    const { attributes } = this.#sessions.restore(entry.id, entry);
    for (const [name, text] of entry.attributes) {
      try {
        attributes.set(name, this.#codec.decode(text));
      } catch (error) {
        warn(`The session attribute ${JSON.stringify(name)} cannot be restored: ${messageOf(error)}`);
      }
    }
  }

  /** Thousands of sessions usually share one fault. */
  #warnOnce() {
    const seen = new Set<string>();
    return (message: string) => {
      if (!seen.has(message)) this.#logger.warn({}, message);
      seen.add(message);
    };
  }
}

function parseLine(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return null;
  }
}

function isEntry(data: unknown): data is Entry {
  return (
    isObject(data) &&
    typeof data.id === 'string' &&
    [data.creationTime, data.lastAccessedTime, data.maxInactiveInterval].every(Number.isFinite) &&
    Array.isArray(data.attributes) &&
    data.attributes.every((pair) => Array.isArray(pair) && typeof pair[0] === 'string' && typeof pair[1] === 'string')
  );
}
