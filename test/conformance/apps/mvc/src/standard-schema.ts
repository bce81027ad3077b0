type Result<T> = { value: T; issues?: undefined } | { issues: { message: string; path?: string[] }[] };

export interface Schema<T> {
  '~standard': {
    version: 1;
    vendor: string;
    validate(input: unknown): Result<T>;
    types?: { input: unknown; output: T };
  };
}

class Issue extends Error {
  readonly field: string;

  constructor(field: string) {
    super(`${field} is not valid`);
    this.field = field;
  }
}

/** The smallest Standard Schema: `read` returns the value, or throws through one of the readers below. */
export function schema<T>(read: (input: unknown) => T): Schema<T> {
  const validate = (input: unknown): Result<T> => {
    try {
      return { value: read(input) };
    } catch (error) {
      if (!(error instanceof Issue)) throw error;
      return { issues: [{ message: error.message, path: [error.field] }] };
    }
  };
  return { '~standard': { version: 1, vendor: 'conformance', validate } };
}

export function refuse(field: string): never {
  throw new Issue(field);
}

export function readObject(field: string, input: unknown): Record<string, unknown> {
  if (input === undefined) return {};
  return typeof input === 'object' && input !== null && !Array.isArray(input) ? { ...input } : refuse(field);
}

export function readText(field: string, input: unknown): string | null {
  if (input === undefined || input === null) return null;
  return typeof input === 'string' ? input : refuse(field);
}

export function readInteger(field: string, input: unknown): number | null {
  if (input === undefined || input === null || input === '') return null;
  return /^-?\d+$/.test(String(input)) ? Number(input) : refuse(field);
}

/** A field that was sent once is a list of one. */
export function readList(input: unknown): unknown[] {
  if (input === undefined) return [];
  return Array.isArray(input) ? input : [input];
}
