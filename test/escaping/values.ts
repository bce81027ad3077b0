import fc from 'fast-check';

/** Pieces that mean something to one of a browser's parsers, alone or put together. */
const PIECES = [
  ...'<>"\'`\\/&;:=#?%${}()[]*-!.,+|^ \t\n\u2028é😀a1'.match(/[^]/gu)!,
  ...'</script>|/script |<script>|</style>|</title>|/textarea |<!--|-->|--|]]>|*/|//'.split('|'),
  ...'&quot;|quot;|#39;|%27|27|${hit()}|{hit()}|);hit();(| onclick=hit() |hit()'.split('|'),
  ...'javascript:|java|script|url(//x)|{{7}}'.split('|'),
];

/** Any text that HTML can carry: it has no way to send a carriage return or U+0000 unchanged. */
export const anyText = fc
  .oneof(
    { weight: 4, arbitrary: fc.array(fc.constantFrom(...PIECES), { maxLength: 5 }).map((pieces) => pieces.join('')) },
    { weight: 1, arbitrary: fc.string({ unit: 'binary' }) },
  )
  .map((text) => text.replace(/[\0\r]/g, ''));

/** Checks each piece alone, then seeded mixtures. */
export function forAnyText(check: (text: string) => Promise<void>): Promise<void> {
  const examples = ['', ...PIECES].map((piece): [string] => [piece]);
  return fc.assert(fc.asyncProperty(anyText, check), { seed: 1999, numRuns: examples.length + 40, examples });
}
