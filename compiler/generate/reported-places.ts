// The places of a page under `pages.escape: 'report'`.
import { describe, type Context } from '../analyze/context/context.ts';
import { planOutput } from '../analyze/context/output.ts';
import type { Node } from '../parse/tree.ts';
import { call, object, quote } from './code.ts';
import type { Generator } from './generator.ts';
import { placeFor } from './places.ts';

/** Where `node` writes its value; `undefined` if nothing is reported there. */
export function reportedPlaceOf(node: Node, g: Generator): string | undefined {
  const placement = g.analysis.ifEscaped?.placements.get(node);
  return placement && declare(placement.context, placeFor(placement, g.module), false, g);
}

/** Where a scriptlet prints after `previous`; `undefined` if nothing is reported there. */
export function reportedPlaceAfter(previous: Node | Node[], g: Generator): string | undefined {
  const context = g.analysis.ifEscaped?.at.get(previous);
  if (context === undefined) return undefined;
  const plan = planOutput(context);
  return declare(context, 'refused' in plan ? '$tsp.NOWHERE' : placeFor({ context, ...plan }, g.module), true, g);
}

function declare(context: Context, place: string, isShared: boolean, g: Generator): string {
  const where = describe(context);
  const escaping = object({
    place,
    where: quote(where),
    startsUrl: startsUrl(context) ? 'true' : undefined,
    isShared: isShared ? 'true' : undefined,
  });
  return g.module.ownConstant('reported', call('new $tsp.ReportedPlace', escaping));
}

function startsUrl(context: Context): boolean {
  return context.language === 'html' && context.inner?.language === 'url' && context.inner.open && context.inner.empty;
}
