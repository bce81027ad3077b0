import { Code } from './code.ts';
import type { Descriptor } from './descriptors.ts';
import type { Todo } from './todo.ts';
import { guarding, isUrlPattern, urlPatternsOf } from './url-patterns.ts';
import { all, text, texts, type Element } from './xml.ts';

const METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'];
const READING = ['GET', 'HEAD'];

interface Constraint {
  readonly urlPatterns: readonly string[];
  readonly methods?: readonly string[] | undefined;
  /** With none the paths are open, and with an empty list they are shut. */
  readonly roles?: readonly string[] | undefined;
}

type Note = (what: string, isGuard?: boolean) => void;

/** The `security` setting for the constraints of `web.xml`, without `authenticate`. */
export function securityOf(
  descriptors: readonly Descriptor[],
  todos: Todo[],
): { loginPage?: string | undefined; challenge?: string | undefined; constraints: object[] } {
  const roots = descriptors.map(({ root }) => root);
  const note: Note = (what, isGuard = false) => todos.push({ what, file: descriptors[0]!.file, isGuard });
  const constraints = declaredIn(roots)
    .flatMap((each) => withUsablePatterns(each, note))
    .filter(({ urlPatterns }) => urlPatterns.length > 0);
  const opened = all(roots, 'deny-uncovered-http-methods').length > 0 ? [] : openedBeside(constraints, note);
  const loginPage = text(roots, 'login-config/form-login-config/form-login-page');
  if (constraints.length > 0) note('Who is signed in: write src/authenticate.ts', true);
  if (loginPage) note(`The form of ${loginPage}: write a servlet that answers j_security_check`);
  if (texts(roots, 'security-constraint/user-data-constraint/transport-guarantee').some((value) => value !== 'NONE'))
    note('A transport guarantee: have your proxy redirect HTTP to HTTPS');
  const realm = (text(roots, 'login-config/realm-name') ?? 'Authentication required').replace(/[^ !#-[\]-~]/g, '');
  return {
    loginPage,
    challenge: text(roots, 'login-config/auth-method') === 'BASIC' ? `Basic realm="${realm}"` : undefined,
    constraints: [
      ...constraints.map((each) => (each.roles?.length === 0 ? { ...each, roles: new Code('[]') } : each)),
      ...opened,
    ],
  };
}

function declaredIn(roots: readonly Element[]): Constraint[] {
  const declaredRoles = texts(roots, 'security-role/role-name');
  return all(roots, 'security-constraint').flatMap((constraint) => {
    const named =
      all(constraint, 'auth-constraint').length > 0 ? texts(constraint, 'auth-constraint/role-name') : undefined;
    const roles = named?.flatMap((role) => (role === '*' ? declaredRoles : role));
    return all(constraint, 'web-resource-collection').map((collection) => {
      const [listed, omitted] = [texts(collection, 'http-method'), texts(collection, 'http-method-omission')];
      const others = omitted.length > 0 ? METHODS.filter((method) => !omitted.includes(method)) : undefined;
      return { urlPatterns: urlPatternsOf(collection), methods: listed.length > 0 ? listed : others, roles };
    });
  });
}

/** A widened pattern would admit its users to what other constraints keep from them, so it admits nobody. */
function withUsablePatterns(constraint: Constraint, note: Note): Constraint[] {
  const usable = { ...constraint, urlPatterns: constraint.urlPatterns.filter(isUrlPattern) };
  const unusable = constraint.urlPatterns.filter((pattern) => !isUrlPattern(pattern));
  if (constraint.roles === undefined) {
    for (const pattern of unusable) note(`The open constraint for ${pattern} is left out, since that is no pattern`);
    return [usable];
  }
  for (const pattern of unusable)
    note(`${guarding(pattern)} is shut, since ${pattern} is no pattern: correct "security.constraints"`, true);
  return [usable, { urlPatterns: unusable.map(guarding), roles: [] }];
}

/** In Java a method that no constraint covers is open. HEAD stays shut with GET, whose answer it would give away. */
function openedBeside(constraints: readonly Constraint[], note: Note): Constraint[] {
  const reading = constraints.filter(({ methods = READING }) => methods.some((method) => READING.includes(method)));
  // Where a prefix does not cover the method, Tomcat goes on to the extensions and to the default.
  const fallback = reading
    .flatMap(({ urlPatterns, roles }) => (roles ? urlPatterns : []))
    .find((pattern) => pattern === '/' || pattern.startsWith('*.'));
  return [...new Set(constraints.flatMap(({ urlPatterns }) => urlPatterns))].flatMap((pattern) => {
    if (reading.some(({ urlPatterns }) => urlPatterns.includes(pattern))) return [];
    if (fallback === undefined || !pattern.endsWith('/*')) return { urlPatterns: [pattern], methods: READING };
    note(`GET of ${pattern} was left to the constraint for ${fallback}: add one to "security.constraints"`, true);
    return [];
  });
}
