// The options of a public class or function. `owner` is its name, as the user wrote it.
import { runtimeError, TspagesError } from '../errors/index.ts';
import { checkOptions, warnOnce, type Rule } from './check-options.ts';

/** For a guard, where a mistake could let too much through. */
export function requireOptionsOf(owner: string, options: unknown, rule: Rule): void {
  checkOptions(options, rule, (name, problem) => runtimeError('TSP_BAD_OPTION', owner, name, problem));
}

/** Where a mistake opens nothing, it is reported and the program goes on. */
export function warnOfOptionsOf(owner: string, options: unknown, rule: Rule): void {
  if (options === undefined) return;
  try {
    requireOptionsOf(owner, options, rule);
  } catch (error) {
    if (!(error instanceof TspagesError)) throw error;
    warnOnce(error);
  }
}

/** Reports arguments beyond those that `owner` takes, such as the attributes of Spring's annotation of that name. */
export function warnOfExtraArguments(owner: string, extra: readonly unknown[]): void {
  if (extra.length > 0)
    warnOnce(runtimeError('TSP_BAD_OPTION', owner, 'last argument', 'is one too many, and is ignored'));
}
