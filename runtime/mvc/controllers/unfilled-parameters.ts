import type { Logger } from '../../support/logger.ts';
import type { Route } from '../mapping/route-mapping.ts';
import { HandlerMethod } from './handler-method.ts';

// Spring fills parameters by their types, which do not exist at run time. These are warnings, not errors, because
// `length` counts an optional parameter too.

export function warnOfConstructors(classes: Iterable<new () => unknown>, logger: Logger): void {
  for (const { name, length } of classes) {
    if (length === 0) continue;
    logger.warn({}, `The constructor of ${name} gets no arguments. Write a field: readonly owners = inject(Owners).`);
  }
}

export function warnOfHandlers(routes: readonly Route[], logger: Logger): void {
  for (const handler of new Set(routes.map((route) => route.handler))) {
    if (!(handler instanceof HandlerMethod) || handler.method.length <= handler.args.length) continue;
    const { name, args } = handler;
    logger.warn(
      {},
      `Parameter ${args.length + 1} of ${name} will be undefined. List each argument after the mapping's path, as in pathVariable('id', int), model().`,
    );
  }
}
