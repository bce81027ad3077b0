// Checks for tags that write whole elements.
import { contextKey, describe, type Context } from '../analyze/context/context.ts';
import { join } from '../analyze/context/join.ts';
import { allowsMarkup } from '../analyze/context/output.ts';
import type { Follower } from '../analyze/follow.ts';
import { compileError } from '../compile-error.ts';
import type { Element } from '../parse/tree.ts';

export function requireMarkup(element: Element, context: Context, follower: Follower): void {
  const inner = context.language === 'html' && context.state === 'rawText' ? (context.inner ?? context) : context;
  if (allowsMarkup(inner) || contextKey(context) === contextKey(follower.contexts.base)) return;
  throw compileError('TSP_UNSAFE_PLACE', element.span, element.name, `it stands ${describe(context)}.`);
}

export function requireSameContext(element: Element, start: Context, end: Context): Context {
  const joined = join(start, end);
  if (joined !== null) return joined;
  throw compileError('TSP_BODY_MISMATCH', element.span, `The body of ${element.name}`, describe(start), describe(end));
}
