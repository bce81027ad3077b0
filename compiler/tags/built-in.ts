import { compileError } from '../compile-error.ts';
import { core } from './core/library.ts';
import type { Library } from './definition.ts';
import { fmt } from './fmt/library.ts';
import { form } from './form/library.ts';
import { functions } from './functions.ts';
import { spring } from './spring/library.ts';

/** Many pages declare these and never use them, so only a use is an error. */
function unsupported(name: string, instead: string): Library {
  return {
    tag(_name, span) {
      throw compileError('TSP_UNSUPPORTED', span, `JSTL's ${name} library`, instead);
    },
    tagNames: () => [],
  };
}

/** A JSTL library's URIs, old and new, and the copy of its descriptor that old applications point to. */
function jstl(name: string, prefix: string): RegExp {
  return new RegExp(`^jakarta\\.tags\\.${name}$|^https?://[\\w.]+/(jsp/)?jstl/${name}(_rt)?$|/${prefix}(-rt)?\\.tld$`);
}

const BY_URI: [RegExp, Library][] = [
  [jstl('core', 'c'), core],
  [jstl('fmt', 'fmt'), fmt],
  [/^https?:\/\/www\.springframework\.org\/tags$|\/spring\.tld$/, spring],
  [/^https?:\/\/www\.springframework\.org\/tags\/form$|\/spring-form\.tld$/, form],
  [jstl('functions', 'fn'), functions],
  [
    jstl('sql', 'sql'),
    unsupported('sql', 'Run the query in a controller, or await it in a scriptlet, and use c:forEach.'),
  ],
  [jstl('xml', 'x'), unsupported('xml', 'Parse the XML in a controller, and pass the result in the model.')],
];

/** These need no `taglib` line. */
export const DEFAULT_PREFIXES = Object.entries({ c: core, fmt, fn: functions });

export function builtInLibrary(uri: string): Library | undefined {
  return BY_URI.find(([pattern]) => pattern.test(uri))?.[1];
}
