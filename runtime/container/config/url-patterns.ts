import type { Rule } from '../../support/options/check-options.ts';
import { listOf, matching } from '../../support/options/rules.ts';

const wellFormed = matching(
  "a pattern such as '/exact', '/prefix/*', '*.extension', '/' or ''",
  /^(|\/[^*]*|(\/[^*]*)?\/\*|\*\.[^*/.]+)$/,
);

/** A pattern is compared, letter for letter, with a path that has been decoded and normalized. */
const SLIPS: [RegExp, string][] = [
  [/[{}]|\/:\w|\/\[.*\](\/|$)/, "patterns have no variables. Use '/prefix/*', or an interceptor"],
  [/[?#;]/, 'the query, the fragment and path parameters are no part of the path'],
  [/%[\da-f]{2}/i, 'the path is decoded first, so write the character itself'],
  [/\/\/|\/\.\.?(\/|$)|\\/, 'the path has no doubled slash, dot segment or backslash'],
  [/,\s*\/|\s\/|\||^\*\..*,/, 'each pattern must be an item of the list'],
  [/\s$/, 'it ends in white space'],
];

function slipIn(pattern: string): string | undefined {
  const reason = SLIPS.find(([slip]) => slip.test(pattern))?.[1];
  return reason && `is '${pattern}', which would never match: ${reason}`;
}

/** A servlet that is never reached shows at once, so a slip is only reported. */
export const servletPatterns = listOf((value, at) => {
  wellFormed(value, at);
  const slip = slipIn(value as string);
  if (slip) at.warn(slip);
});

/** A guard that never runs does not show. */
export const guardPattern: Rule = (value, at) => {
  wellFormed(value, at);
  const slip = slipIn(value as string);
  if (slip) throw at.refuse(slip);
};

/** Why a well-formed pattern likely guards less than was meant, if it does. */
export function doubtAbout(pattern: string, contextPath: string): string | undefined {
  if (pattern === '/') return "has '/', which is the home page alone. Write '/*' for every path, or '' for that page";
  if (contextPath === '' || !pattern.startsWith(`${contextPath}/`)) return undefined;
  return `has '${pattern}', but patterns start after the context path. Did you mean '${pattern.slice(contextPath.length)}'?`;
}
