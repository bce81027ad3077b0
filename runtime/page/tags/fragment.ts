import { runtimeError } from '../../support/errors/index.ts';
import type { Frame } from '../frame.ts';

/** A tag's body or fragment attribute: part of the caller's page, which the tag may run any number of times. */
export class Fragment {
  /** Names the context that its values are escaped for. */
  readonly #context: string;
  readonly #render: () => void | Promise<void>;

  constructor(context: string, render: () => void | Promise<void>) {
    this.#context = context;
    this.#render = render;
  }

  static invoke(fragment: unknown, context: string): void | Promise<void> {
    if (fragment == null) return;
    if (!(fragment instanceof Fragment)) throw runtimeError('TSP_BAD_TAG_VALUE', 'jsp:invoke', 'a fragment', 'a value');
    if (fragment.#context !== context) throw runtimeError('TSP_FRAGMENT_MISPLACED');
    return fragment.#render();
  }
}

/** The variables that a tag file shows its caller: each is its name in the tag, then its name in the caller. */
export type Exports = readonly (readonly [own: string, callers: string])[];

export function exportVariables(frame: Frame, names: Exports): void {
  for (const [own, callers] of names) frame.caller!.setAttribute(callers, frame.getAttribute(own));
}

/** Returns a function that gives the caller back the values that it has now. */
export function saveVariables(frame: Frame, names: Exports): () => void {
  const caller = frame.caller!;
  const saved = names.map(([, name]) => [name, caller.getAttribute(name)] as const);
  return () => saved.forEach(([name, value]) => caller.setAttribute(name, value));
}
