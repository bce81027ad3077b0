import { roleList } from '../../container/config/check-security.ts';
import { runtimeError } from '../../support/errors/index.ts';
import { checkOptions } from '../../support/options/check-options.ts';
import { marker, type ClassOrMethodMarker } from './markers.ts';
import { classMetadata, methodMetadata, type ClassMetadata } from './metadata.ts';

const misused = (problem: string) => runtimeError('TSP_DECORATOR_MISUSED', 'RolesAllowed', problem);

/**
 * Lets only users with one of `roles` call a handler, or all those of a class. A method's list replaces its class's.
 * `'**'` is anyone who is signed in, and no role at all is nobody.
 */
export function RolesAllowed(...roles: string[]): ClassOrMethodMarker {
  if (typeof roles[0] === 'function') throw misused("needs its roles: @RolesAllowed('staff')");
  checkOptions(roles, roleList, (name, problem) => misused(`is wrong: ${name} ${problem}`), 'roles');
  return marker((context) => {
    const owner = classMetadata(context, 'RolesAllowed');
    const target = context.kind === 'class' ? owner : methodMetadata(context, 'RolesAllowed');
    if (target.roles !== undefined) throw misused(`stands twice on ${String(context.name)}; list all the roles in one`);
    target.roles = roles;
    checkRolesApply(owner);
  });
}

/** Anywhere but on a controller and its handlers, `@RolesAllowed` would silently guard nothing. */
export function checkRolesApply({ role, roles, methods }: ClassMetadata): void {
  if (role === undefined) return;
  const idle = [...methods.values()].find(
    (method) => method.roles && (role !== 'controller' || method.mappings.length === 0),
  );
  if (idle || (roles && role !== 'controller')) {
    throw misused(`guards only controllers and their mapped methods, and ${idle?.name ?? 'this class'} is neither`);
  }
}
