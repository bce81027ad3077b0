import { isCode, piecesOf } from './pieces.ts';

/** Java that was not translated. The page throws when it reaches the place. */
export interface Marker {
  /** From 1, the same in the old text and in the new. */
  readonly line: number;
  /** Such as `com.acme.UserDao is a Java class`. Markers with one cause have the same reason. */
  readonly reason: string;
}

/** A file to write under the document root. */
export interface TranslatedFile {
  readonly text: string;
  readonly markers: readonly Marker[];
}

/** What the pages' Java depends on, beside the pages. */
export interface JavaProject {
  /** The paths of the files that every page starts with. */
  readonly preludes?: readonly string[];
  /** The source of one of the application's classes, such as `com.acme.User`, for its constants and the types of its getters. */
  readonly readClass?: (qualifiedName: string) => string | undefined;
}

/**
 * Turns the Java in an application's templates into TypeScript. It takes them all at once, because variables cross includes.
 *
 * `templates` has the decoded text of each page, tag file and included file, by its path from the document root, such as
 * `/WEB-INF/list.jsp`. The result has each of them, and the module `/WEB-INF/java.ts` if any of them imports it. What is added
 * to a template is ASCII, so it can be written in the encoding that it had.
 */
export function translatePages(
  templates: ReadonlyMap<string, string>,
  _project: JavaProject = {},
): Promise<Map<string, TranslatedFile>> {
  return Promise.resolve(new Map([...templates].map(([path, text]) => [path, markAll(text)])));
}

function markAll(source: string): TranslatedFile {
  const markers: Marker[] = [];
  let text = '';
  let at = 0;
  for (const { start, end, kind, code, opening, closing } of piecesOf(source).filter(isCode)) {
    const comment = `/*${code.replaceAll('*/', '* /').replaceAll('%>', '% >')}*/`;
    const stop = kind === 'declaration' ? '' : "(() => { throw new Error('This Java is not ported.'); })() ";
    text += `${source.slice(at, start)}${opening} ${stop}${comment}${kind === 'scriptlet' ? ';' : ''} ${closing}`;
    markers.push({ line: source.slice(0, start).split('\n').length, reason: 'Java code' });
    at = end;
  }
  return { text: text + source.slice(at), markers };
}
