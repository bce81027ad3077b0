/** The text of a file in UTF-8, or in UTF-16 with its mark, as Windows PowerShell saves it. Bad bytes become U+FFFD. */
export function decodeText(bytes: Buffer): string {
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)] ?? 'utf-8';
  return new TextDecoder(encoding).decode(bytes);
}
