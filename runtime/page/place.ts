import { toText } from './el/coerce.ts';
import type { ContentKind } from './escape/content-kind.ts';
import { characterEscapes, type CharacterEscape } from './escape/encodable.ts';
import { escapers, type EscaperName } from './escape/escapers.ts';

export interface PlaceDescription {
  /** Innermost first. */
  escapers: (EscaperName | [name: EscaperName, argument: string])[];
  /** The author's captured markup may be written here. */
  markup?: boolean;
  /** The kinds of page whose output may be included here as it is. */
  includes?: ContentKind[];
  /** This is code, where an included page makes no sense as a value. */
  code?: boolean;
}

/** Somewhere in a page's output, and how a value is escaped there. */
export class Place {
  readonly allowsMarkup: boolean;
  readonly includes: readonly ContentKind[];
  readonly isCode: boolean;
  /** The page's text goes on to a template engine in the browser. */
  readonly isClientTemplate: boolean;
  readonly isAttribute: boolean;
  readonly escape: (value: unknown) => string;
  /** For a character that the response's charset lacks; `null` where there is no way to write one. */
  readonly escapeCharacter: CharacterEscape | null;

  constructor(description: PlaceDescription) {
    this.allowsMarkup = description.markup ?? false;
    this.includes = description.includes ?? [];
    this.isCode = description.code ?? false;
    const names = description.escapers.map((use) => (typeof use === 'string' ? use : use[0]));
    this.isClientTemplate = names.join() === 'html,clientTemplate';
    this.isAttribute = names.includes('attribute');
    this.escapeCharacter = characterEscapeAfter(names);
    const chain = description.escapers.map((use) => {
      const [name, argument] = typeof use === 'string' ? [use] : use;
      const escape: (value: unknown, argument?: string) => string = escapers[name];
      return (value: unknown) => escape(value, argument);
    });
    this.escape = chain.length === 0 ? toText : chain.reduce((inner, outer) => (value) => outer(inner(value)));
  }
}

/** The outermost language that has escapes decides. */
function characterEscapeAfter(names: EscaperName[]): CharacterEscape | null {
  if (names.length === 0) return null;
  if (names.some((name) => name === 'html' || name === 'attribute' || name === 'unquoted'))
    return characterEscapes.html;
  const last = names.findLast((name) => /^(js|css|cdata)/.test(name)) ?? '';
  if (last === 'cdata') return characterEscapes.cdata;
  return last.startsWith('js') ? characterEscapes.js : last === '' ? characterEscapes.html : characterEscapes.css;
}

export const HTML_TEXT = new Place({ escapers: ['html'], markup: true, includes: ['html'] });
/** What is escaped for HTML is fit for XML too. The reverse does not hold: XML has no links or scripts, and has CDATA. */
export const XML_TEXT = new Place({ escapers: ['html'], markup: true, includes: ['html', 'xml'] });
export const ATTRIBUTE = new Place({ escapers: ['attribute'] });
export const URL_PATH = new Place({ escapers: ['url', 'attribute'] });
export const URL_COMPONENT = new Place({ escapers: ['component', 'attribute'] });
/** A parameter's value in a URL that is still being put together. */
export const PARAMETER = new Place({ escapers: ['component'] });
export const UNESCAPED = new Place({ escapers: [], includes: ['html', 'xml', 'json', 'js', 'css', 'text'] });
/** Nothing is escaped, but values are still data to a page of another kind that includes this one. */
export const PLAIN_TEXT = new Place({ escapers: [], includes: [...UNESCAPED.includes] });

/** Where no value can be made safe, such as after a backslash in a script. */
export const NOWHERE = new Place({ escapers: ['words'] });

const STARTS: Record<ContentKind, Place> = {
  html: HTML_TEXT,
  xml: XML_TEXT,
  json: new Place({ escapers: ['json'], includes: ['json', 'js'], code: true }),
  js: new Place({ escapers: ['jsValue'], includes: ['json', 'js'], code: true }),
  css: new Place({ escapers: ['css'], includes: ['css'], code: true }),
  text: PLAIN_TEXT,
};

export function startOf(kind: ContentKind): Place {
  return STARTS[kind];
}
