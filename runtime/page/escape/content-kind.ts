/** The language that a response is written in, which decides how values are escaped. */
export type ContentKind = 'html' | 'xml' | 'json' | 'js' | 'css' | 'text';

/** Whether an XML parser reads it, as with SVG and XHTML too. */
export function isXmlType(contentType: string): boolean {
  return /^[^;]*([/+]xml|\/xsl)\s*(;|$)/i.test(contentType);
}

/** The kind of a `Content-Type` value. With none, a browser may guess HTML, so that is the answer. */
export function contentKindOf(contentType: string | null | undefined): ContentKind {
  const type = (contentType ?? '').split(';', 1)[0]!.trim().toLowerCase();
  // XHTML and SVG have links, scripts and handlers, so XML's five entities would not be enough.
  if (!type.includes('/') || /html|svg|\*|unknown/.test(type)) return 'html';
  if (/[/+]xml$|^text\/xsl$/.test(type)) return 'xml';
  if (/[/+-](?:nd)?json$/.test(type)) return 'json';
  if (/(?:java|ecma|j|live)script/.test(type)) return 'js';
  return type === 'text/css' ? 'css' : 'text';
}
