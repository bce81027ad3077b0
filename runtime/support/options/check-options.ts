// The one way to check options. Configuration runs with no type check, so a mistake must be caught here.
// A rule (see rules.ts) says what is wrong and where; the caller says which error code reports it.
import { BoundedCache } from '../bounded-cache.ts';
import type { TspagesError } from '../errors/index.ts';

/** Throws `at.refuse(…)` if `value` does not fit. */
export type Rule = (value: unknown, at: OptionPath) => void;

/** Makes the caller's error. `problem` continues a sentence that starts with the option's `name`. */
export type Refuse = (name: string, problem: string) => TspagesError;

/**
 * Throws at the first option that breaks `rule`. `name` goes before each option's own, as in `session.cookie.path`.
 *
 * @example
 * const rule = shape<ClockOptions>({ zone: text }, { unknownKeys: 'warn' });
 * checkOptions(options, rule, (name, problem) => runtimeError('TSP_BAD_SETTING', `${name} of Clock`, problem));
 */
export function checkOptions(options: unknown, rule: Rule, refuse: Refuse, name = ''): void {
  rule(options, new OptionPath(name, refuse));
}

// A constructor may run for every request.
const warned = new BoundedCache<string, true>(256);

/** Where a value is among the options, such as `servlets[0].name`. */
export class OptionPath {
  readonly name: string;
  readonly #refuse: Refuse;

  constructor(name: string, refuse: Refuse) {
    this.name = name;
    this.#refuse = refuse;
  }

  key(key: string): OptionPath {
    return new OptionPath(this.name ? `${this.name}.${key}` : key, this.#refuse);
  }

  index(index: number): OptionPath {
    return new OptionPath(`${this.name}[${index}]`, this.#refuse);
  }

  refuse(problem: string): TspagesError {
    return this.#refuse(this.name || 'argument', problem);
  }

  warn(problem: string): void {
    warnOnce(this.refuse(problem));
  }
}

/** Prints an error as a process warning: no logger exists yet while the configuration runs. */
export function warnOnce({ code, message }: TspagesError): void {
  if (warned.get(message)) return;
  warned.keep(message, true);
  process.emitWarning(message, { type: 'TspagesWarning', code });
}
