import type { User } from '../../servlet/principal.ts';
import type { HttpServletRequest } from '../../servlet/servlet-request.ts';

/** Who may ask for some paths: a `security-constraint` of `web.xml`. */
export interface SecurityConstraint {
  /** `'/exact'`, `'/prefix/*'`, `'*.extension'`, `'/'` for all that is left, or `''` for the context's root. */
  urlPatterns: readonly string[];
  /** Default all. A method that none of a pattern's constraints covers is refused. */
  methods?: readonly string[];
  /** Any one of them will do. `'**'` is anyone signed in, and `[]` is nobody. Without `roles`, the paths are open to all. */
  roles?: readonly string[];
}

/** The `security` setting. */
export interface SecurityOptions {
  /** Says who sent a request, or `null` for a visitor. It runs once for each request, before the filters. */
  authenticate: (request: HttpServletRequest) => User | null | undefined | Promise<User | null | undefined>;
  /** Where a visitor is sent to sign in: a path within the application. Default none: they get 401. */
  loginPage?: string;
  /** The `WWW-Authenticate` header of a 401, such as `'Bearer'` or `'Basic realm="Staff"'`. Default none. */
  challenge?: string;
  /** The pattern that fits a path best decides. A path that none fits is open to all. */
  constraints?: readonly SecurityConstraint[];
}
