/** The `limits` setting of an application. A request past one is refused, and the log names the setting. */
export interface Limits {
  /** A form, JSON or text body; also the text fields of an upload, together. Default 2 MiB. */
  maxBodyBytes: number;
  /** Parameters in the query and the form. Default 10,000. */
  maxParameters: number;
  /** Nesting of a JSON body. Default 256. */
  maxJsonDepth: number;
  /** Nesting of a bound field, as in `a.b.c`. Default 32. */
  maxBindingDepth: number;
  /** Highest index of a bound field, as in `pets[9]`. Default 1,000. */
  maxBindingIndex: number;
  /** One uploaded file. Default 50 MiB. */
  maxFileBytes: number;
  /** A whole multipart body. Default 100 MiB. */
  maxUploadBytes: number;
  /** Parts of a multipart body. Default 1,000. */
  maxParts: number;
  /** A larger part goes to a temporary file. Default 1 MiB. */
  maxPartMemoryBytes: number;
  /** Forwards, includes and tags inside one another. Default 100. */
  maxDispatchDepth: number;
}

const MIB = 1024 * 1024;

export const DEFAULT_LIMITS: Readonly<Limits> = {
  maxBodyBytes: 2 * MIB,
  maxParameters: 10_000,
  maxJsonDepth: 256,
  maxBindingDepth: 32,
  maxBindingIndex: 1000,
  maxFileBytes: 50 * MIB,
  maxUploadBytes: 100 * MIB,
  maxParts: 1000,
  maxPartMemoryBytes: MIB,
  maxDispatchDepth: 100,
};
