/** A page, or a tag file as compiled for one context. */
export interface Unit {
  readonly path: string;
  readonly context?: string;
}

/** A module of the application that compiled code reads. */
export interface ModuleImport {
  /** The name that the script has for it. */
  readonly parameter: string;
  /** For `ImportModule`. */
  readonly specifier: string;
  /** The exports that are used. */
  readonly names: readonly string[];
  /** The author's import: a path from the document root, a line and a column. */
  readonly at: readonly [string, number, number];
}

/** What a compiled unit needs in order to run. */
export interface Links {
  readonly modules: readonly ModuleImport[];
  readonly tags: readonly Unit[];
  /** The paths that it gives to `asset()` as literals. */
  readonly assets?: readonly string[];
}

/** A compiled unit: the body of a function that takes `$tsp` and `$meta`, then its modules, then its tags. */
export interface Artifact extends Links {
  /** The name that stack frames give it. */
  readonly file: string;
  readonly script: string;
  /** The source map, whose sources are paths from the document root. */
  readonly readMap: () => string;
}

export function keyOf({ path, context }: Unit): string {
  return context === undefined ? path : `${path}\n${context}`;
}

export const tagParameter = (index: number): string => `$tspTag${index}`;
