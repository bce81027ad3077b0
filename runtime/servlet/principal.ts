/** Someone who is signed in, as `security.authenticate` describes them. */
export interface User {
  readonly name: string;
  /** Default none. */
  readonly roles?: readonly string[];
}

/** The user of a request. It also has the other fields of the object that `security.authenticate` gave. */
export interface Principal extends User {
  readonly roles: readonly string[];
  /** The same as `name`. */
  getName(): string;
}

/** In a list of roles: anyone who is signed in. */
export const SIGNED_IN = '**';

/** A copy, so that a user object which is shared between requests stays as it is. */
export function toPrincipal(user: User): Principal {
  const { name, roles = [] } = user;
  const fields = { ...user, name, roles: [...roles] };
  return Object.defineProperty(fields, 'getName', { value: () => name, enumerable: false }) as unknown as Principal;
}
