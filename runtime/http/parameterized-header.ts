import { memoize } from '../support/bounded-cache.ts';

/** A header such as `Content-Type` or `Content-Disposition`. */
export interface ParameterizedHeader {
  /** In lower case, without parameters. */
  readonly essence: string;
  /** By lower-case name, unquoted. */
  readonly parameters: ReadonlyMap<string, string>;
  readonly charset: string | null;
  /** The header as it was, less its charset. */
  readonly withoutCharset: string;
}

/** `\"` is an escaped quote, unless the header's end or another parameter follows: then a name ended in a backslash. */
const PARAMETER = /;\s*([^\s;=]+)\s*=\s*(?:"((?:\\"(?!\s*(?:;\s*)?$|\s*;\s*[\w*-]+=)|[^"])*)"|([^;]*))/g;

export function parseParameterized(header: string): ParameterizedHeader {
  const parameters = new Map<string, string>();
  const withoutCharset = header.replace(PARAMETER, (whole, name: string, quoted?: string, bare?: string) => {
    const key = name.toLowerCase();
    // Other backslashes stay: browsers send those of a file's name unescaped.
    if (!parameters.has(key)) parameters.set(key, quoted?.replaceAll('\\"', '"') ?? bare!.trim());
    return key === 'charset' ? '' : whole;
  });
  return {
    essence: header.split(';', 1)[0]!.trim().toLowerCase(),
    parameters,
    charset: parameters.get('charset') || null,
    withoutCharset: withoutCharset.trim(),
  };
}

/** An application uses the same few types over and over, so they are parsed once. */
export const parseContentType = memoize(200, parseParameterized);
