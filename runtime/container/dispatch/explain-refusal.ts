import fs from 'node:fs';
import path from 'node:path';
import { TspagesError } from '../../support/errors/index.ts';
import { isFile } from '../../support/files.ts';
import type { DocumentRoot } from '../static/document-root.ts';
import { isProtectedPath, isSourcePath } from '../static/private-files.ts';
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
  const misplaced = explainMisplaced(target, app.deployment.dir) ?? explainPrivate(target, app.root);
  // Nobody sees the 404 page of a script or a style sheet.
  if (misplaced !== null) app.logger.warn(exchange.logFields(), misplaced);
  if (misplaced !== null || !exchange.isUnmapped) return misplaced;
  return `No handler and no file is at ${target}. A controller must be listed in "controllers" or found by "scan", and a trailing slash counts.`;
}

function explainPrivate(target: string, root: DocumentRoot): string | null {
  const file = root.fileOf(target);
  if (file === null || !isFile(file) || root.findPublic(target, true) !== null) return null;
  if (isProtectedPath(target))
    return `${target} is private: only a forward or an include reaches WEB-INF and META-INF.`;
  if (root.isOutOfReach(target, true))
    return `${target} is private: dotfiles and a project's own files are never served.`;
  if (/\.[cm]?tsx?$/.test(target))
    return `${target} is private, because it is source. For a browser's script, write \${asset('${target}')}.`;
  if (isSourcePath(target)) return `${target} is private, because it is named like source, or like a copy of source.`;
  return `${target} is private: it is spelled differently on disk, or is a link to what is not served. See staticFiles.folders.`;
}

function explainMisplaced(target: string, dir: string): string | null {
  if (target.startsWith('/node_modules/')) return 'node_modules/ is never served. Copy the file into webapp/.';
  const root = FOREIGN_ROOTS.find((name) => !target.endsWith('/') && fs.existsSync(path.join(dir, name, target)));
  return root === undefined ? null : `${root}${target} is not served. Static files belong in webapp/.`;
}
