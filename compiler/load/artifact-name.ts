import { createHash } from 'node:crypto';
import type { Unit } from '../../runtime/page/artifact.ts';

export const digestOf = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 12);

/** Where a unit's files go in a folder of artifacts, less their extension: the source's own path. */
export function artifactName({ path, context = 'html' }: Unit): string {
  const variant = /^\w+$/.test(context) ? context : digestOf(context);
  // The path of a package's tag file leads out of the document root.
  return path.slice(1).replace(/(?<=^|\/)\.\.(?=\/)/g, '_..') + (variant === 'html' ? '' : `.${variant}`);
}
