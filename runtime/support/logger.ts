/** Where the server reports. A pino logger fits. An error goes in the field `err`. */
export interface Logger {
  debug(fields: object, message: string): void;
  info(fields: object, message: string): void;
  warn(fields: object, message: string): void;
  error(fields: object, message: string): void;
}

/** Settings of the built-in logger. */
export interface LogOptions {
  /** Default `'text'`. */
  format?: 'text' | 'json';
  /** Default `'info'`. */
  level?: 'debug' | 'info' | 'warn' | 'error' | 'silent';
  /** Logs a line for each request. Default `false`. */
  requests?: boolean;
}

export const SILENT: Logger = { debug() {}, info() {}, warn() {}, error() {} };
