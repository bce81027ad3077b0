import { requireOptionsOf } from '../../support/options/options-of.ts';
import { anything, boolean, shape, texts } from '../../support/options/rules.ts';
import type { Rule } from '../../support/options/check-options.ts';
import { closest } from '../../support/suggest.ts';
import type { OneOrMore } from './conditions.ts';

/** What `@CrossOrigin` allows. */
export interface CorsOptions {
  /** Such as `'https://app.example'`. Default `'*'`. */
  origins?: OneOrMore<string>;
  /** Default those of the mapping; GET, HEAD and POST if it names none. */
  methods?: OneOrMore<string>;
  /** Request headers. Default `'*'`. */
  allowedHeaders?: OneOrMore<string>;
  /** Response headers that scripts may read. Default none. */
  exposedHeaders?: OneOrMore<string>;
  /** Seconds for which a browser may keep the preflight's answer. Default 1800. */
  maxAge?: number;
  /** Lets cookies be sent; needs listed origins. Default `false`. */
  allowCredentials?: boolean;
}

/** A misspelt key is harmless only if it cannot have been meant to narrow a default that allows all. */
function unknownKeys(key: string, { origins }: CorsOptions): 'refuse' | 'warn' {
  const meant = closest(key, Object.keys(rules)) ?? key;
  if (/credential|expos|^max/i.test(meant)) return 'warn';
  return origins === undefined || /origin|method|header/i.test(meant) ? 'refuse' : 'warn';
}

const rules = {
  origins: texts,
  methods: texts,
  allowedHeaders: texts,
  exposedHeaders: texts,
  maxAge: anything,
  allowCredentials: boolean,
};
const corsShape = shape<CorsOptions>(rules, { unknownKeys });

const rule: Rule = (value, at) => {
  corsShape(value, at);
  // An environment variable that is not set must not open the handler to every site.
  if ('origins' in (value as CorsOptions)) texts((value as CorsOptions).origins, at.key('origins'));
};

/** Checks what was given to `owner`. As in Spring, origins may stand alone. */
export function toCorsOptions(owner: string, given: CorsOptions | OneOrMore<string> | undefined): CorsOptions {
  const options = typeof given === 'string' || Array.isArray(given) ? { origins: given } : given;
  requireOptionsOf(owner, options, rule);
  return options as CorsOptions;
}
