import type { ServletContext } from '../servlet/servlet-context.ts';
import type { TspagesError } from '../support/errors/index.ts';
import { authorsPosition } from '../support/page-stack.ts';

const warnedPositions = new WeakMap<ServletContext, Set<string>>();

/** Logs `error` once for its place in a page. A file that many pages include is still one place. */
export function warnOnce(context: ServletContext, error: TspagesError): void {
  const position = authorsPosition(error) ?? 'A page';
  const known = warnedPositions.get(context) ?? new Set();
  if (known.has(position)) return;
  warnedPositions.set(context, known.add(position));
  context.getLogger().warn({ code: error.code }, `${position}: ${error.message}`);
}
