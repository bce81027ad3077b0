// A handler that was written for Express fails with a bare TypeError, which names what is missing but not what to write.
const INSTEAD = new Map(
  Object.entries({
    'req.body':
      'Read a form with modelAttribute(…) or request.getParameter(name), and JSON with requestBody() or await request.json().',
    'req.query': 'Use requestParam(name), or request.getParameter(name).',
    'req.params': 'Map /{name}, and list pathVariable(name).',
    'req.session': 'Use request.getSession().getAttribute(name) and setAttribute(name, value).',
    'req.headers': 'Use request.getHeader(name).',
    'req.cookies': 'Use cookieValue(name), or request.getCookies().',
    'res.render': 'Return view(name, model).',
    'res.json': 'Return the value from a @RestController() or a route(…), or return new ResponseEntity(value).',
    'res.send': 'Return new ResponseEntity(text), or raw(html).',
    'res.status':
      'Return new ResponseEntity(body, { status }) or view(name, model, { status }), or call response.setStatus(status).',
    'res.redirect': "Return 'redirect:/path', or call response.sendRedirect(path).",
    'res.locals': 'Use request.setAttribute(name, value).',
  }),
);

/** `line` is the source line that threw. */
export function expressHint(error: unknown, line: string): string | null {
  if (!(error instanceof TypeError)) return null;
  for (const [whole, object, member] of line.matchAll(/\b(req|res)(?:uest|ponse)?\.(\w+)/g)) {
    const hint = INSTEAD.get(`${object}.${member}`);
    const isCause = error.message.startsWith(`${whole} is not a function`) || error.message.includes('undefined');
    if (hint !== undefined && isCause) return `${whole} is Express's. ${hint}`;
  }
  return null;
}
