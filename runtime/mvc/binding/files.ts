import type { HttpServletRequest } from '../../servlet/servlet-request.ts';
import { parseFieldPath } from './field-path.ts';
import { childOf, has, type Shape } from './shape/shape.ts';

/** The uploads that the schema has a place for, by name. An input that was left empty has a name and no file. */
export async function filesOf(
  request: HttpServletRequest,
  shape: Shape,
  maxDepth: number,
): Promise<Map<string, File[]>> {
  const files = new Map<string, File[]>();
  for (const part of await request.getParts()) {
    const name = part.getName();
    const fileName = part.getSubmittedFileName();
    const place = parseFieldPath(name.replace(/\[\]$/, ''), maxDepth).reduce(childOf, shape);
    if (fileName === null || !(has(place, 'file') || has(childOf(place, 0), 'file'))) continue;
    if (!files.has(name)) files.set(name, []);
    if (fileName === '' && part.getSize() === 0) continue;
    files.get(name)!.push(new File([await part.bytes()], fileName, { type: part.getContentType() ?? '' }));
  }
  return files;
}
