import { findCharset } from '../runtime/http/charset.ts';
import { decodeText } from '../runtime/support/decode-text.ts';

/** The text of an XML file, by its byte order mark, its first bytes or its declaration. */
export function decodeXml(bytes: Buffer): string {
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w.:-]+)/.exec(bytes.toString('latin1', 0, 200))?.[1];
  const unmarked = { '3c00': 'UTF-16LE', '003c': 'UTF-16BE' }[bytes.toString('hex', 0, 2)];
  // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
  const name = unmarked ?? (declared && !/^utf/i.test(declared) ? declared : undefined);
  return (name ? findCharset(name)?.decode(bytes) : undefined) ?? decodeText(bytes);
}
