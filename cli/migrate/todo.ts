/** Something that is left for the user to do. */
export interface Todo {
  /** Places with one cause have the same words. */
  readonly what: string;
  /** A template's path from the document root, which starts with a slash, or else a path in either project. */
  readonly file: string;
  readonly line?: number;
  /** Whether the file has a marker there, which throws when it is reached. */
  readonly isMarker?: boolean;
  /** Whether requests are refused until it is done. */
  readonly isGuard?: boolean;
}

export const lineAt = (text: string, offset: number): number => text.slice(0, offset).split('\n').length;
