import { METHODS } from 'node:http';
import { decodeDispatchPath } from '../../http/uri.ts';
import type { Rule } from '../../support/options/check-options.ts';
import { callable, expect, listOf, matching, shape } from '../../support/options/rules.ts';
import { Constraints, loginPathOf } from '../access/constraints.ts';
import type { SecurityConstraint, SecurityOptions } from './security-options.ts';
import { guardPattern } from './url-patterns.ts';

/** The roles of a constraint or a handler. */
export const roleList = listOf(matching("one role's name, or '**' for anyone who is signed in", /^(?!\*$)\S(.*\S)?$/));

const constraintShape = shape<SecurityConstraint>(
  {
    urlPatterns: listOf(guardPattern, 1),
    methods: listOf(
      expect("a method in capitals, such as 'POST'", (value) => METHODS.includes(value as string)),
      1,
    ),
    roles: roleList,
  },
  { required: ['urlPatterns'] },
);

const constraint: Rule = (value, at) => {
  constraintShape(value, at);
  // A list that failed to load must not open the paths.
  if ('roles' in (value as object)) roleList((value as SecurityConstraint).roles, at.key('roles'));
};

const securityShape = shape<SecurityOptions>(
  {
    authenticate: callable,
    loginPage: expect(
      "a path within the application, such as '/sign-in'",
      (value) =>
        typeof value === 'string' && /^\/(?!\/)[^#]*$/.test(value) && !!decodeDispatchPath(value.split('?')[0]!),
    ),
    challenge: matching(`a challenge such as 'Bearer' or 'Basic realm="Staff"'`, /^[\w-]+( [ -~]+)?$/),
    constraints: listOf(constraint),
  },
  { required: ['authenticate'] },
);

export const security: Rule = (value, at) => {
  securityShape(value, at);
  const options = value as SecurityOptions;
  const { constraints = [] } = options;
  if (constraints.length > 0 && constraints.every(({ roles, methods }) => !roles && !methods)) {
    throw at.key('constraints').refuse("refuses nobody: give a constraint roles, such as ['**'] for anyone signed in");
  }
  const loginPath = loginPathOf(options);
  if (loginPath !== null && new Constraints(options, []).requirementsFor(loginPath, 'GET').length > 0) {
    throw at
      .key('loginPage')
      .refuse(`is closed to visitors by the constraint on ${loginPath}, so nobody could sign in`);
  }
};
