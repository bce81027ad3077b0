import type { XmlContext } from './context.ts';
import { search } from './search.ts';

type State = XmlContext['state'];

const STOPS: Record<State, RegExp> = {
  text: /<!--|<!\[CDATA\[|<(?!\s)/g,
  tag: /["'>]/g,
  single: /'/g,
  double: /"/g,
  comment: /-->/g,
  cdata: /\]\]>/g,
};
const OPENED: Record<string, State> = {
  '<!--': 'comment',
  '<![CDATA[': 'cdata',
  '<': 'tag',
  '"': 'double',
  "'": 'single',
};

export function scanXml(context: XmlContext, text: string): XmlContext {
  let { state } = context;
  for (let match = search(STOPS[state], text, 0); match;) {
    state = state === 'single' || state === 'double' ? 'tag' : (OPENED[match[0]] ?? 'text');
    match = search(STOPS[state], text, match.index + match[0].length);
  }
  return { language: 'xml', state };
}
