import type { Filter } from 'tspages';

const POLICY = "default-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

/** A plain filter: tells browsers to load nothing from elsewhere, and to run no inline script. */
export const securityHeaders: Filter = {
  doFilter(request, response, chain) {
    response.setHeader('Content-Security-Policy', POLICY);
    response.setHeader('X-Content-Type-Options', 'nosniff');
    return chain.doFilter(request, response);
  },
};
