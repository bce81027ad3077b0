interface Entry {
  /** The HTTP status when this error ends a request; 500 if absent. */
  status?: number;
  /** Names the cause and, where there is one, the way out. */
  message: (...details: never[]) => string;
}

export type Catalogue = Record<`TSP_${string}`, Entry>;

/** Adds the full stop, unless `text` ends in a question such as "Did you mean …?". */
export const sentence = (text: string) => (text.endsWith('?') ? text : `${text}.`);
