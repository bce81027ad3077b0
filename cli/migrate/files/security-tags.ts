// The common tags of Shiro and Spring Security, answered from the request's principal.

const SHARED = `import type { HttpServletRequest, Tag } from 'tspages';

type Test<Attributes> = (request: HttpServletRequest, attributes: Attributes) => boolean;

const when =
  <Attributes extends object>(test: Test<Attributes>): Tag<Attributes> =>
  (attributes, { body, pageContext }) =>
    test(pageContext.getRequest(), attributes) ? body() : null;

const isSignedIn = (request: HttpServletRequest) => request.getUserPrincipal() !== null;
const listOf = (text: string) => text.split(',').map((item) => item.trim());
`;

const SHIRO = `${SHARED}
/** Reads \`permissions\` of what security.authenticate gives, such as ['printer:print,scan', 'report:*']. */
function isPermitted(request: HttpServletRequest, wanted: string): boolean {
  const { permissions = [] } = Object(request.getUserPrincipal()) as { permissions?: string[] };
  const partsOf = (permission: string) => permission.toLowerCase().split(':').map(listOf);
  const asked = partsOf(wanted);
  return permissions.some((held) =>
    partsOf(held).every((part, index) => part.includes('*') || (asked[index]?.every((word) => part.includes(word)) ?? false)),
  );
}

export const authenticated: Tag<{}> = when(isSignedIn);
export const user: Tag<{}> = when(isSignedIn);
export const notAuthenticated: Tag<{}> = when((request) => !isSignedIn(request));
export const guest: Tag<{}> = when((request) => !isSignedIn(request));
export const hasRole: Tag<{ name: string }> = when((request, { name }) => request.isUserInRole(name));
export const lacksRole: Tag<{ name: string }> = when((request, { name }) => !request.isUserInRole(name));
export const hasAnyRoles: Tag<{ name: string }> = when((request, { name }) => listOf(name).some((role) => request.isUserInRole(role)));
export const hasPermission: Tag<{ name: string }> = when((request, { name }) => isPermitted(request, name));
export const lacksPermission: Tag<{ name: string }> = when((request, { name }) => !isPermitted(request, name));

export const principal: Tag<{ property?: string; defaultValue?: string; type?: string }> = (attributes, { pageContext }) =>
  Object(pageContext.getRequest().getUserPrincipal())[attributes.property ?? 'name'] ?? attributes.defaultValue;
`;

const SPRING = String.raw`${SHARED}
/** A role may be named with or without ROLE_. */
function has(request: HttpServletRequest, role: string): boolean {
  const bare = role.replace(/^ROLE_/, '');
  return request.isUserInRole(bare) || request.isUserInRole('ROLE_' + bare);
}

/** Reads the built-in checks, joined by and, or and not. Anything else throws. */
function allows(request: HttpServletRequest, access: string): boolean {
  const tokens = access.match(/has\w+\s*\([^)]*\)|\w+\s*\(\s*\)|&&|\|\||\w+|\S/g) ?? [];
  const refuse = () => new Error('This access expression is not ported yet: ' + access);
  const takes = (pattern: RegExp) => pattern.test(tokens[0] ?? '') && Boolean(tokens.shift());
  function term(): boolean {
    if (takes(/^(!|not)$/i)) return !term();
    if (takes(/^\($/)) {
      const value = any();
      if (!takes(/^\)$/)) throw refuse();
      return value;
    }
    const [, name = '', list = ''] = /^(\w*)\s*\(?([^)]*)/.exec(tokens.shift() ?? '')!;
    if (/^has(Any)?(Role|Authority)$/.test(name) && /^(\s*('[^']*'|"[^"]*")\s*,?)+$/.test(list)) {
      const isExact = (role: string) => name.endsWith('Authority') && !role.startsWith('ROLE_');
      return listOf(list.replace(/['"]/g, '')).some((role) => (isExact(role) ? request.isUserInRole(role) : has(request, role)));
    }
    if (/^(isAuthenticated|isFullyAuthenticated|authenticated)$/.test(name)) return isSignedIn(request);
    if (/^(isAnonymous|anonymous)$/.test(name)) return !isSignedIn(request);
    if (/^(permitAll|denyAll)$/.test(name)) return name === 'permitAll';
    throw refuse();
  }
  function every(): boolean {
    let value = term();
    while (takes(/^(&&|and)$/i)) value = term() && value;
    return value;
  }
  function any(): boolean {
    let value = every();
    while (takes(/^(\|\||or)$/i)) value = every() || value;
    return value;
  }
  const value = any();
  if (tokens.length > 0) throw refuse();
  return value;
}

type Rule = Partial<Record<'access' | 'url' | 'method' | 'var' | 'ifAnyGranted' | 'ifAllGranted' | 'ifNotGranted', string>>;

export const authorize: Tag<Rule> = (rule, { body, pageContext }) => {
  if (rule.url !== undefined) throw new Error('authorize with a url is not ported yet.');
  const request = pageContext.getRequest();
  const held = (roles: string) => listOf(roles).map((role) => has(request, role));
  const results = [
    rule.access && allows(request, rule.access),
    rule.ifAnyGranted && held(rule.ifAnyGranted).includes(true),
    rule.ifAllGranted && !held(rule.ifAllGranted).includes(false),
    rule.ifNotGranted && !held(rule.ifNotGranted).includes(true),
  ];
  const isAllowed = results.includes(true) && !results.includes(false);
  if (rule.var) pageContext.setAttribute(rule.var, isAllowed);
  return isAllowed ? body() : null;
};

export const authentication: Tag<{ property: string; var?: string; htmlEscape?: string }> = (attributes, { pageContext }) => {
  const user = pageContext.getRequest().getUserPrincipal();
  const { name, roles } = Object(user);
  const root = user && { name, authorities: roles, principal: { username: name, authorities: roles, ...user } };
  const value = attributes.property.split('.').reduce<unknown>((owner, key) => Object(owner)[key], root);
  if (attributes.var) return pageContext.setAttribute(attributes.var, value);
  // Spring escapes this one even where pages do not.
  return raw(String(value ?? '').replace(/[&<>"']/g, (character) => '&#' + character.charCodeAt(0) + ';'));
};

const csrfOf = (request: HttpServletRequest) => request.getAttribute<Record<'parameterName' | 'headerName' | 'token', string>>('_csrf');

export const csrfInput: Tag<{}> = (_, { element, pageContext }) => {
  const csrf = csrfOf(pageContext.getRequest());
  return csrf && element('input', { type: 'hidden', name: csrf.parameterName, value: csrf.token });
};

export const csrfMetaTags: Tag<{}> = (_, { element, pageContext }) => {
  const csrf = csrfOf(pageContext.getRequest());
  const values = csrf ? { _csrf_parameter: csrf.parameterName, _csrf_header: csrf.headerName, _csrf: csrf.token } : {};
  return Object.entries(values).map(([name, content]) => element('meta', { name, content }));
};
`;

export const SECURITY_TAGS = [
  { uri: /shiro/, source: SHIRO },
  { uri: /springframework\.org\/security\/tags|acegisecurity/, source: `import { raw } from 'tspages';\n${SPRING}` },
];
