import { toPrincipal, type Principal } from '../../servlet/principal.ts';
import { requireOptionsOf } from '../../support/options/options-of.ts';
import { boolean, shape } from '../../support/options/rules.ts';
import type { Argument, ArgumentTraits } from './argument.ts';

/**
 * The user, or `null` for a visitor. With `required`, a visitor is asked to sign in instead.
 * `Fields` are the others that `security.authenticate` gives, and are not checked.
 */
export function principal<Fields = unknown>(options: { required: true }): Argument<Principal & Fields>;
export function principal<Fields = unknown>(options?: { required?: boolean }): Argument<(Principal & Fields) | null>;
export function principal(options?: { required?: boolean }): Argument<unknown> {
  requireOptionsOf('principal', options ?? {}, shape({ required: boolean }));
  const argument: Argument<unknown> & ArgumentTraits = {
    needsUser: options?.required === true,
    resolve({ request }) {
      const user = request.getUserPrincipal();
      if (user !== null && 'name' in user && 'roles' in user) return user;
      // A filter's wrapper may know no more than a name.
      const name = user?.getName() ?? request.getRemoteUser();
      return name === null ? null : toPrincipal({ ...user, name });
    },
  };
  return argument;
}
