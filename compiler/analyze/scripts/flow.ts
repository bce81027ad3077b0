import type { Node } from '../../parse/tree.ts';
import type { Span } from '../../source-file.ts';

/** The order in which a body's nodes may run, as its scriptlets arrange them. */
export type Flow = Exclude<Node, { type: 'scriptlet' }> | (Control & { readonly span: Span });

/** A `try` around template text: where its block and its handler start in the skeleton. */
export interface TryCatch {
  readonly block: number;
  readonly handler: number;
}

type Control =
  /** One of the arms runs. */
  | { type: 'branch'; arms: Flow[][]; tryCatch?: TryCatch }
  | { type: 'loop'; body: Flow[] }
  /** Any case may be entered, and runs on into the next. */
  | { type: 'switch'; cases: Flow[][] }
  /** A function of the author's, which runs any number of times. */
  | { type: 'function'; name: string | undefined; body: Flow[] }
  | { type: 'call'; name: string }
  | { type: 'print' }
  | { type: 'jump'; kind: 'break' | 'continue' | 'exit'; labelled: boolean };
