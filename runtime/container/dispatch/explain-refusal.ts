import fs from 'node:fs';
import path from 'node:path';
import { TspagesError } from '../../support/errors/index.ts';
import type { Exchange } from '../exchange/exchange.ts';
import { pathWithinContext } from '../exchange/request-access.ts';

/** Where other servers keep their static files. */
const FOREIGN_ROOTS = ['public', 'static'];

/** What development says of an error that came with no message. It names files, so production says nothing. */
export function explainRefusal(exchange: Exchange, status: number, thrown: unknown): string | null {
  if (thrown instanceof TspagesError) return thrown.message;
  const { request, frame, app } = exchange;
  if (status !== 404 || !(exchange.isUnmapped || frame.servlet.name === 'default')) return null;

  const target = pathWithinContext(request);
  const misplaced = explainMisplaced(target, app.deployment.dir);
  // Nobody sees the 404 page of a script or a style sheet.
  if (misplaced !== null) app.logger.warn(exchange.logFields(), misplaced);
  if (misplaced !== null || !exchange.isUnmapped) return misplaced;
  return `No handler and no file is at ${target}. A controller must be listed in "controllers" or found by "scan", and a trailing slash counts.`;
}

function explainMisplaced(target: string, dir: string): string | null {
  if (target.startsWith('/node_modules/')) return 'node_modules/ is never served. Copy the file into webapp/.';
  const root = FOREIGN_ROOTS.find((name) => !target.endsWith('/') && fs.existsSync(path.join(dir, name, target)));
  return root === undefined ? null : `${root}${target} is not served. Static files belong in webapp/.`;
}
