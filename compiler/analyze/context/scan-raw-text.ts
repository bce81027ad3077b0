import type { HtmlContext } from './context.ts';
import { search } from './search.ts';

const SCRIPT_DELIMITER = /<!(?=--)|-->|<\/?script(?=[\t\n\f\r />])/gi;
const END_TAG = /<\/([a-z]+)(?=[\t\n\f\r />])/gi;

interface RawTextEnd {
  /** Where the end tag starts, or -1. */
  end: number;
  hidden: number;
  pending: string;
}

/** Looks for the end tag of a `<script>`, `<style>`, `<title>` or `<textarea>`. */
export function findRawTextEnd(context: HtmlContext, text: string, from: number): RawTextEnd {
  const element = context.tag.split(' ')[0]!;
  const pattern = element === 'script' ? SCRIPT_DELIMITER : END_TAG;
  let { hidden } = context;
  for (let match = search(pattern, text, from); match; match = pattern.exec(text)) {
    const delimiter = match[0].toLowerCase();
    if (delimiter === `</${element}`) {
      if (hidden < 2) return { end: match.index, hidden: 0, pending: '' };
      hidden = 1;
    } else if (delimiter === '<!') hidden ||= 1;
    else if (delimiter === '-->') hidden = 0;
    else if (delimiter === '<script' && hidden === 1) hidden = 2;
  }
  const tail = /<[^<]*$/.exec(text.slice(Math.max(from, text.length - 10)))?.[0].toLowerCase() ?? '';
  const delimiters = element === 'script' ? ['</script', '<script', '<!-'] : [`</${element}`];
  return { end: -1, hidden, pending: delimiters.some((delimiter) => delimiter.startsWith(tail)) ? tail : '' };
}
