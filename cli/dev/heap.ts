import v8 from 'node:v8';

/**
 * V8 answers steady work with a larger heap, some 30 MB a process, and keeps it. A development server runs all day
 * beside an editor and a browser, and gains nothing from that. Call this after loading: with other flags, Node
 * cannot use the cached code of its own modules.
 */
export function keepHeapSmall(): void {
  v8.setFlagsFromString('--semi-space-growth-factor=1');
  v8.setFlagsFromString('--optimize-for-size');
}
