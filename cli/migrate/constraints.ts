import type { SecurityConstraint } from '../../runtime/container/config/security-options.ts';
import { Code } from './code.ts';
import { all, text, texts, type Element } from './xml.ts';

const METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'];

export const isUrlPattern = (pattern: string): boolean => /^$|^\*\.[^/*.]+$|^(\/[^*{}?#]*)?(\/\*)?$/.test(pattern);

/** A pattern that could match nothing here is widened to its folder, so that it guards no less. */
export const guarding = (pattern: string): string =>
  isUrlPattern(pattern) ? pattern : `${/^\/[^*{}?#]*(?=\/)/.exec(pattern)?.[0] ?? ''}/*`;

/** The `security` setting for the constraints of `web.xml`, without `authenticate`. */
export function securityOf(roots: readonly Element[]): {
  loginPage?: string | undefined;
  challenge?: string | undefined;
  constraints: object[];
} {
  const declaredRoles = texts(roots, 'security-role/role-name');
  const constraints = all(roots, 'security-constraint')
    .flatMap((constraint) => {
      const named =
        all(constraint, 'auth-constraint').length > 0 ? texts(constraint, 'auth-constraint/role-name') : undefined;
      const roles = named?.flatMap((role) => (role === '*' ? declaredRoles : role));
      return all(constraint, 'web-resource-collection').map((collection) => {
        const [listed, omitted] = [texts(collection, 'http-method'), texts(collection, 'http-method-omission')];
        const methods =
          listed.length > 0
            ? listed
            : omitted.length > 0
              ? METHODS.filter((method) => !omitted.includes(method))
              : undefined;
        return { urlPatterns: texts(collection, 'url-pattern').map(guarding), methods, roles } as SecurityConstraint;
      });
    })
    .filter(({ urlPatterns }) => urlPatterns.length > 0);

  // In Java a method that no constraint covers is open. HEAD stays shut with GET, whose answer it would give away.
  const deniesUncovered = all(roots, 'deny-uncovered-http-methods').length > 0;
  const opened = [...new Set(constraints.flatMap(({ urlPatterns }) => urlPatterns))].flatMap((pattern) => {
    const covered = constraints
      .filter(({ urlPatterns }) => urlPatterns.includes(pattern))
      .flatMap(({ methods }) => methods ?? METHODS);
    const methods = ['GET', 'HEAD'].filter(() => !covered.includes('GET') && !covered.includes('HEAD'));
    return deniesUncovered || methods.length === 0 ? [] : { urlPatterns: [pattern], methods };
  });
  const realm = (text(roots, 'login-config/realm-name') ?? 'Authentication required').replace(/[^ !#-[\]-~]/g, '');
  return {
    loginPage: text(roots, 'login-config/form-login-config/form-login-page'),
    challenge: text(roots, 'login-config/auth-method') === 'BASIC' ? `Basic realm="${realm}"` : undefined,
    constraints: [
      ...constraints.map((each) => (each.roles?.length === 0 ? { ...each, roles: new Code('[]') } : each)),
      ...opened,
    ],
  };
}
