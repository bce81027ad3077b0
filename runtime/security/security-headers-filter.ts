import { randomBytes } from 'node:crypto';
import { exchangeOf } from '../container/exchange/exchange-key.ts';
import { NONCE_ATTRIBUTE } from '../servlet/attribute-names.ts';
import type { HttpServletRequest } from '../servlet/servlet-request.ts';
import type { HttpServletResponse } from '../servlet/servlet-response.ts';
import type { Filter, FilterChain } from '../servlet/servlet.ts';
import { andThen } from '../support/maybe-promise.ts';
import type { Rule } from '../support/options/check-options.ts';
import { requireOptionsOf } from '../support/options/options-of.ts';
import { boolean, expect, isObject, matching, shape } from '../support/options/rules.ts';

/** The policy that `SecurityHeadersFilter` sends. */
export interface SecurityHeadersOptions {
  /**
   * Directives that replace the default's, such as `{ 'img-src': ["'self'", 'https://cdn.example'] }`; `null` removes one.
   * Or a whole policy, in which `{nonce}` stands for the nonce. `false` sends none.
   */
  contentSecurityPolicy?: Readonly<Record<string, string | readonly string[] | null>> | string | boolean;
  /** Lets browsers report what the policy would block, and block nothing. Default `false`. */
  reportOnly?: boolean;
}

const DEFAULT_POLICY = {
  'default-src': "'self'",
  'script-src': "'self'",
  'style-src': "'self'",
  // An attribute cannot have a nonce, and the values in one are checked when they are written.
  'style-src-attr': "'unsafe-inline'",
  'img-src': "'self' data:",
  'font-src': "'self' data:",
  'object-src': "'none'",
  'base-uri': "'self'",
  'form-action': "'self'",
  'frame-ancestors': "'self'",
};

const HEADERS = Object.entries({
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'strict-origin-when-cross-origin',
  'Cross-Origin-Opener-Policy': 'same-origin-allow-popups',
});

const DIRECTIVE =
  /^((default|script|style|img|font|connect|media|object|frame|child|worker|manifest|fenced-frame)-src|(script|style)-src-(elem|attr)|base-uri|form-action|frame-ancestors|sandbox|report-(uri|to)|upgrade-insecure-requests|trusted-types|require-trusted-types-for)$/;
const BARE_KEYWORD = /(^|\s)(self|none|unsafe-\w+|strict-dynamic)(\s|;|$)/;

const sources = expect(
  `sources such as ["'self'", 'https://cdn.example'], with quotes round a keyword`,
  (value) =>
    value === null ||
    [value].flat().every((one) => typeof one === 'string' && /^[ -+\--:<-~]*$/.test(one) && !BARE_KEYWORD.test(one)),
);

const policy: Rule = (value, at) => {
  if (typeof value === 'boolean') return;
  if (!isObject(value))
    return matching(
      'an object of directives, false, or a policy such as "default-src \'self\'"',
      /^\s*[a-z]+-?[a-z]+[\s -~]*$/,
    )(value, at);
  for (const [name, given] of Object.entries(value)) {
    if (!DIRECTIVE.test(toDirective(name))) throw at.key(name).refuse("is not a directive such as 'img-src'");
    sources(given, at.key(name));
  }
};

const rule = shape<SecurityHeadersOptions>({ contentSecurityPolicy: policy, reportOnly: boolean });

const toDirective = (name: string) => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

/**
 * Sends the usual security headers and a content security policy. Pages give their own `<script>` and `<style>` elements
 * the request's nonce, which is also the request attribute `cspNonce`.
 *
 * @example
 * filters: [{ name: 'headers', filter: new SecurityHeadersFilter(), urlPatterns: ['/*'] }]
 */
export class SecurityHeadersFilter implements Filter {
  readonly #header: string;
  /** Split where the nonce goes. */
  readonly #policy: string[] | null;
  /** For browsers that do not read the policy, unless the policy lets others frame the page. */
  readonly #deniesFrames: boolean;

  constructor(options: SecurityHeadersOptions = {}) {
    requireOptionsOf('SecurityHeadersFilter', options, rule);
    const { contentSecurityPolicy: given = true, reportOnly = false } = options;
    const text =
      typeof given === 'string' ? given.trim().replace(/\s+/g, ' ') : policyWith(given === true ? {} : given || {});
    this.#header = `Content-Security-Policy${reportOnly ? '-Report-Only' : ''}`;
    this.#policy = given === false ? null : text.split('{nonce}');
    this.#deniesFrames = /frame-ancestors '(self|none)'(;|$)/.test(text);
  }

  doFilter(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain): void | Promise<void> {
    for (const [name, value] of HEADERS) response.setHeader(name, value);
    if (this.#deniesFrames) response.setHeader('X-Frame-Options', 'SAMEORIGIN');
    if (request.isSecure() && !/^(localhost|.*\.localhost)$/.test(request.getServerName())) {
      response.setHeader('Strict-Transport-Security', 'max-age=31536000');
    }
    if (this.#policy === null) return chain.doFilter(request, response);

    const nonce = request.getAttribute<string>(NONCE_ATTRIBUTE) ?? createNonce();
    request.setAttribute(NONCE_ATTRIBUTE, nonce);
    request.setAttribute('cspNonce', nonce);
    response.setHeader(this.#header, this.#policy.join(nonce));
    return andThen(chain.doFilter(request, response), () => {
      // The browser's copy has the nonce of the policy that came with it.
      if (response.getStatus() === 304) exchangeOf(request).head.headers.remove(this.#header);
    });
  }
}

function policyWith(changes: Record<string, string | readonly string[] | null>): string {
  const given = Object.entries(changes).map(
    ([name, value]) => [toDirective(name), value && [value].flat().join(' ')] as const,
  );
  const directives = [...new Map([...Object.entries(DEFAULT_POLICY), ...given])].filter(([, value]) => value !== null);
  // A nonce would switch 'unsafe-inline' off.
  const takesNonce = (name: string, value: string) =>
    /^(script|style)-src(-elem)?$/.test(name) && !/'(unsafe-inline|none)'|\{nonce\}/.test(value);
  return directives
    .map(([name, value]) => `${name} ${value}${takesNonce(name, value!) ? " 'nonce-{nonce}'" : ''}`.trim())
    .join('; ');
}

const NONCE_BYTES = 18;
let pool = Buffer.alloc(0);
let used = 0;

/** Random bytes are drawn in bulk, because each call costs more than the rest of the filter. */
function createNonce(): string {
  if (used === pool.length) [pool, used] = [randomBytes(NONCE_BYTES * 256), 0];
  return pool.toString('base64url', used, (used += NONCE_BYTES));
}
