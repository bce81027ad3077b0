import type { Limits } from '../../http/limits.ts';
import type { Application } from './application.ts';
import type { Deployment } from '../config/deployment.ts';
import type { ServletContext } from '../../servlet/servlet-context.ts';

/** A symbol, so that EL cannot read it. */
export const APPLICATION = Symbol.for('tspages.application');

export const applicationOf = (context: ServletContext) =>
  (context as unknown as { [APPLICATION]: Application })[APPLICATION];

export function deploymentOf(context: ServletContext): Deployment {
  return applicationOf(context).deployment;
}

export function limitsOf(context: ServletContext): Limits {
  return applicationOf(context).limits;
}
