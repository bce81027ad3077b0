import type { Context } from './context.ts';
import { scan } from './scan-html.ts';
import { StepList, type Piece } from './steps.ts';

export type { Piece, Step } from './steps.ts';

/** Follows template text from a context. The string pieces are what is to be written of it. */
export function advance(context: Context, text: string): { pieces: Piece[]; end: Context } {
  const steps = new StepList();
  const end = scan(context, text, steps, 0);
  return { pieces: steps.cut(text), end };
}
