import { deploymentOf } from '../container/hosts/context-access.ts';
import { runtimeError } from '../support/errors/index.ts';
import type { Frame } from './frame.ts';
import { warnOnce } from './warn-once.ts';

/** Gives `value`, which goes where the browser expects a date in `pattern`. */
export function warnIfDate<Value>({ run }: Frame, value: Value, pattern: string): Value {
  if (value instanceof Date && deploymentOf(run.servletContext).development)
    warnOnce(run.servletContext, runtimeError('TSP_DATE_IN_ATTRIBUTE', pattern));
  return value;
}
