import { toText } from './el/coerce.ts';
import type { ContentKind } from './escape/content-kind.ts';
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
  readonly escape: (value: unknown) => string;

  constructor(description: PlaceDescription) {
    this.allowsMarkup = description.markup ?? false;
    this.includes = description.includes ?? [];
    this.isCode = description.code ?? false;
    const chain = description.escapers.map((use) => {
      const [name, argument] = typeof use === 'string' ? [use] : use;
      const escape: (value: unknown, argument?: string) => string = escapers[name];
      return (value: unknown) => escape(value, argument);
    });
    this.escape = chain.length === 0 ? toText : chain.reduce((inner, outer) => (value) => outer(inner(value)));
  }
}

export const HTML_TEXT = new Place({ escapers: ['html'], markup: true, includes: ['html'] });
/** What is escaped for HTML is fit for XML too. The reverse does not hold: XML has no links or scripts, and has CDATA. */
export const XML_TEXT = new Place({ escapers: ['html'], markup: true, includes: ['html', 'xml'] });
export const ATTRIBUTE = new Place({ escapers: ['attribute'] });
export const URL_PATH = new Place({ escapers: ['url', 'attribute'] });
export const URL_COMPONENT = new Place({ escapers: ['component', 'attribute'] });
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
