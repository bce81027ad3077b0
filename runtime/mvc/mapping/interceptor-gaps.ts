// An interceptor is often a guard, and its patterns are Spring's: `*` ends at a slash, where a filter's `/*` goes on.
import type { Logger } from '../../support/logger.ts';
import { listOf } from './conditions.ts';
import type { MappedInterceptor } from './interceptors.ts';
import { PathPattern, type Segment } from './path-pattern.ts';
import type { Route } from './route-mapping.ts';

const MOST_NAMED = 10;
const ANY_SEGMENT: Segment = { kind: 'variable', name: '' };

/** Warns of the routes that an `include` seems meant for, and misses. */
export function warnOfGaps(
  { include, exclude }: MappedInterceptor,
  name: string,
  routes: readonly Route[],
  logger: Logger,
): void {
  const included = listOf(include).map((text) => new PathPattern(text));
  const decided = [...included, ...listOf(exclude).map((text) => new PathPattern(text))];
  const open = routes.filter((route) => !decided.some((pattern) => covers(pattern, route)));

  for (const pattern of included) {
    const wider = widen(pattern);
    const missed = wider ? open.filter((route) => covers(wider, route)) : [];
    if (missed.length > 0) {
      const cure = `Write '${wider!.text}' to take them in, or list them in exclude.`;
      logger.warn({}, `${name} includes '${pattern.text}', which leaves out ${describe(missed)}. ${cure}`);
    } else if (!routes.some((route) => matches(pattern.segments, route.pattern.segments, true))) {
      const cure = "Patterns start after the context path and the dispatcher's own prefix.";
      logger.warn({}, `${name} includes '${pattern.text}', which matches no route. ${cure}`);
    }
  }
}

/** What the pattern would mean to a filter: everything below its folder, or its extension at any depth. */
function widen({ text, segments }: PathPattern): PathPattern | null {
  if (segments.some((segment) => segment.kind === 'rest')) return null;
  const wider = text
    .replace(/([^/]\*)$/, '$1/**')
    .replace(/\/\*?$/, '/**')
    .replace(/\/(\*\.\w+)$/, '/**/$1');
  return wider === text || text === '/' ? null : new PathPattern(wider);
}

/** A route's `**` stands for paths of any depth, so it is tried as a deep one. */
function covers(pattern: PathPattern, route: Route): boolean {
  const path = route.pattern.segments.flatMap((segment) =>
    segment.kind === 'rest' ? [ANY_SEGMENT, ANY_SEGMENT] : segment,
  );
  return matches(pattern.segments, path, false);
}

/** With `isPartial`, it is enough that some of the route's paths match. */
function matches(pattern: readonly Segment[], route: readonly Segment[], isPartial: boolean): boolean {
  const [wanted, ...restWanted] = pattern;
  const [given, ...restGiven] = route;
  if (given?.kind === 'rest') return true;
  if (wanted?.kind === 'rest') {
    return matches(restWanted, route, isPartial) || (given !== undefined && matches(pattern, restGiven, isPartial));
  }
  if (wanted === undefined || given === undefined) return wanted === given;
  return fits(wanted, given, isPartial) && matches(restWanted, restGiven, isPartial);
}

function fits(wanted: Segment, given: Segment, isPartial: boolean): boolean {
  if (given.kind !== 'literal') return isPartial || wanted.kind !== 'literal';
  if (wanted.kind === 'literal') return wanted.text === given.text;
  return wanted.kind === 'regex' ? wanted.regex.test(given.text) : given.text !== '';
}

function describe(routes: readonly Route[]): string {
  const paths = [...new Set(routes.map((route) => route.pattern.text))];
  return (
    paths.slice(0, MOST_NAMED).join(', ') + (paths.length > MOST_NAMED ? ` and ${paths.length - MOST_NAMED} more` : '')
  );
}
