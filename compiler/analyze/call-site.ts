import type { ContentKind } from '../../runtime/page/escape/content-kind.ts';
import type { CallSite } from './analysis.ts';
import { contextKey, contextOfKey } from './context/context.ts';

/** Names a call site. At the start context, where nearly all tags are called, that is just the kind. */
export function siteKey({ kind, context }: CallSite): string {
  const key = contextKey(context);
  return key === kind ? kind : `${kind} ${key}`;
}

export function siteOfKey(key: string): CallSite {
  const kind = key.split(' ', 1)[0] as ContentKind;
  return { kind, context: contextOfKey(key.slice(kind.length + 1) || kind) };
}
