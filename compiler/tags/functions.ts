import * as fn from '../../runtime/page/el/functions.ts';
import { list, ts } from '../generate/code.ts';
import type { Library } from './definition.ts';

const ARITIES = new Map(Object.entries(fn).map(([name, implementation]) => [name, implementation.length]));

/** JSTL's `fn:` library. */
export const functions: Library = {
  tag: () => undefined,
  tagNames: () => [],
  functionNames: () => [...ARITIES.keys()],
  function(name) {
    const arity = ARITIES.get(name);
    if (arity === undefined) return undefined;
    return {
      arity,
      generate(args, call) {
        // In fn:replace(fn:escapeXml(text), newline, '<br>') the literal is the author's markup.
        const last = call.args.at(-1);
        const isIdiom = name === 'replace' && last?.type === 'literal' && typeof last.value === 'string';
        return ts`$tsp.${isIdiom ? 'replaceWithLiteral' : `fn.${name}`}(${list(args)})`;
      },
    };
  },
};
