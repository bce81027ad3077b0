import { attributeKind, type AttributeKind } from '../../../runtime/page/escape/attribute-kind.ts';
import { mayBecomeScript, scriptPrefixOf } from '../../../runtime/page/escape/prompt.ts';
import { HTML, JS, URL_START, type Context, type Draft, type HtmlContext } from './context.ts';
import * as elements from './elements.ts';
import { decodeReferences, offsetBeforeDecoding } from './references.ts';
import { scanCss } from './scan-css.ts';
import { scanJs } from './scan-js.ts';
import { findRawTextEnd } from './scan-raw-text.ts';
import { scanSrcset, scanUrl } from './scan-url.ts';
import { scanXml } from './scan-xml.ts';
import { indexOrEnd, search } from './search.ts';
import { StepList, type Step } from './steps.ts';

const MARKUP_START = /<(?:\/?[a-z]|!--|(?:\/|!-?)?$|[!?/])/gi;
const TAG_NAME_END = /[\t\n\f\r />]/g;
const NAME_END = /[\t\n\f\r />=]/g;
const NOT_SPACE = /[^\t\n\f\r ]/g;
const VALUE_END = { '': /[\t\n\f\r >]/g, '"': /"/g, "'": /'/g };
const COMMENT_END = /(?<=<!--)-?>|--!?>/g;
const OWN_NONCE = /[^>]*?\snonce\s*=/iy;
const TAG_OR_END = /\s*(?:<[a-z/]|$)/iy;
const REFRESH_URL = /^[\d.\s]*[;,]\s*url\s*=\s*['"]?/i;
/** No name or setting that matters is longer, and contexts stay small. */
const LONGEST = 64;

/** Follows text in any language. `base` is where it stands in the text that `steps` belongs to. */
export function scan(context: Context, text: string, steps: StepList, base: number): Context {
  if (text === '') return context;
  switch (context.language) {
    case 'html':
      return new HtmlScanner(context, text, steps, base).run();
    case 'xml':
      return scanXml(context, text);
    case 'js':
      return scanJs(context, text);
    case 'css':
      return scanCss(context, text);
    case 'url':
      return scanUrl(context, text).end;
    case 'srcset':
      return scanSrcset(context, text);
    case 'text':
      return context;
  }
}

/** HTML's tokenizer, less the states that make no difference to escaping. Each method reads on from `#at`. */
class HtmlScanner {
  #c: Draft<HtmlContext>;
  #at = 0;
  readonly #text: string;
  /** How many characters at the start of `#text` are the previous text's `pending`, which is read again. */
  readonly #reread: number;
  readonly #steps: StepList;
  readonly #base: number;

  constructor(context: HtmlContext, text: string, steps: StepList, base: number) {
    this.#c = { ...context, pending: '', exposed: false, dropsNewline: false };
    this.#text = context.pending + text;
    this.#reread = context.pending.length;
    this.#steps = steps;
    this.#base = base - this.#reread;
  }

  run(): HtmlContext {
    if (this.#c.unclosed) {
      this.#closeValue();
      // Otherwise the next attribute would run into the value, and its quotes would not count.
      if (!/^(?:[\t\n\f\r >]|\/>)/.test(this.#text)) this.#steps.add(this.#base, ' ');
      Object.assign(this.#c, { unclosed: false, inner: null });
    }
    while (this.#at < this.#text.length) this.#read();
    return this.#c;
  }

  #read(): void {
    switch (this.#c.state) {
      case 'text':
        return this.#readText();
      case 'tagName':
        return this.#readTagName();
      case 'beforeName':
      case 'afterName':
        return this.#readBetweenAttributes();
      case 'name':
        return this.#readName();
      case 'beforeValue':
        return this.#readBeforeValue();
      case 'value':
        return this.#readValue();
      case 'comment':
        return this.#readComment();
      case 'declaration':
        this.#readUntil(/>/g);
        if (this.#at < this.#text.length) this.#c.state = 'text';
        return;
      case 'rawText':
        return this.#readRawText();
    }
  }

  #readUntil(pattern: RegExp): string {
    const start = this.#at;
    this.#at = indexOrEnd(pattern, this.#text, start);
    return this.#text.slice(start, this.#at);
  }

  #readText(): void {
    const match = search(MARKUP_START, this.#text, this.#at);
    this.#at = match ? match.index + match[0].length : this.#text.length;
    if (!match) return;
    const [opening] = match;
    if (/[a-z]/i.test(opening)) {
      this.#at--;
      Object.assign(this.#c, { state: 'tagName', endTag: opening[1] === '/' });
    } else if (opening === '<!--') this.#c.state = 'comment';
    else if (this.#at === this.#text.length && opening !== '<?') this.#c.pending = opening;
    else this.#c.state = 'declaration';
  }

  #readComment(): void {
    const match = search(COMMENT_END, this.#text, this.#at);
    if (match) this.#c.state = 'text';
    else this.#c.pending = /--!$|--?$/.exec(this.#text.slice(this.#at).slice(-3))?.[0] ?? '';
    this.#at = match ? match.index + match[0].length : this.#text.length;
  }

  #readTagName(): void {
    const c = this.#c;
    c.tag = (c.tag + this.#readUntil(TAG_NAME_END)).slice(0, LONGEST).toLowerCase();
    if (this.#at === this.#text.length) return;
    // A name that a value is part of is not the author's.
    const takesNonce = !c.endTag && c.values === 0 && (c.tag === 'script' || c.tag === 'style');
    if (takesNonce && !search(OWN_NONCE, this.#text, this.#at))
      this.#steps.add(this.#base + this.#at, { step: 'nonce' });
    this.#leaveAttribute(c.endTag ? '' : elements.roleOf(c.tag));
  }

  #leaveAttribute(role: string): void {
    this.#c = { ...HTML, state: 'beforeName', tag: role };
  }

  #readBetweenAttributes(): void {
    this.#readUntil(NOT_SPACE);
    const character = this.#text[this.#at];
    if (character === undefined) return;
    this.#at++;
    if (character === '>') this.#enterContent(false);
    else if (character === '=' && this.#c.state === 'afterName') this.#enterValue();
    else if (character !== '/') Object.assign(this.#c, { state: 'name', name: character.toLowerCase(), values: 0 });
    else if (this.#text[this.#at] !== '>') this.#leaveAttribute(this.#c.tag);
    else {
      this.#at++;
      // `<title/>` is empty in SVG and XHTML but not in HTML. What follows tells which the author meant.
      this.#enterContent(search(TAG_OR_END, this.#text, this.#at) !== null);
    }
  }

  #enterContent(empty: boolean): void {
    const role = empty ? '' : this.#c.tag;
    const dropsNewline = this.#at === this.#text.length && elements.dropsFirstNewline(role);
    this.#c = elements.holdsRawText(role)
      ? { ...HTML, state: 'rawText', tag: role, inner: elements.contentStart(role), dropsNewline }
      : { ...HTML, dropsNewline };
  }

  #readName(): void {
    this.#c.name = (this.#c.name + this.#readUntil(NAME_END)).slice(0, LONGEST).toLowerCase();
    if (this.#at < this.#text.length) this.#c.state = 'afterName';
  }

  #enterValue(): void {
    const { tag, name } = this.#c;
    if (name === '') this.#steps.add(this.#base + this.#at - 1, { step: 'closeName' });
    const kind = kindOfValue(this.#c);
    const setting = elements.isSetting(tag, name) || kind === 'prompt' ? '' : null;
    this.#c = { ...HTML, state: 'beforeValue', tag, name, kind, setting, inner: elements.valueStart(kind) };
    this.#steps.open(this.#base + this.#at);
  }

  #readBeforeValue(): void {
    if (this.#readUntil(NOT_SPACE) !== '') this.#reopen(true);
    const character = this.#text[this.#at];
    if (character === undefined) return;
    this.#c.state = 'value';
    if (character !== '"' && character !== "'") return;
    this.#c.quote = character;
    this.#at++;
    this.#reopen(isCheckedByWriter(this.#c));
  }

  /** The value starts later than it seemed to. None has been written, so `closeUrl` only forgets the position. */
  #reopen(needed: boolean): void {
    this.#steps.close(this.#base + this.#at, { step: 'closeUrl', colon: false, image: false });
    if (needed) this.#steps.open(this.#base + this.#at);
  }

  #readValue(): void {
    const c = this.#c;
    const start = this.#at;
    const source = this.#readUntil(VALUE_END[c.quote]);
    this.#followValue(source, start);
    if (this.#at === this.#text.length) {
      c.exposed = c.inner !== null && /&#?[a-z\d]*$/i.test(source.slice(-LONGEST));
      return;
    }
    this.#closeValue();
    if (c.quote) this.#at++;
    this.#leaveAttribute(c.setting === null ? c.tag : elements.roleAfterSetting(c.tag, c.name, c.setting));
  }

  #followValue(source: string, start: number): void {
    const c = this.#c;
    if (c.inner?.language === 'url' && isCheckedByWriter(c)) {
      const { end, decidedAt, colon } = scanUrl(c.inner, decodeReferences(source));
      c.inner = end;
      if (decidedAt < 0) return;
      const offset = this.#base + start + offsetBeforeDecoding(source, decidedAt);
      this.#steps.close(offset, { step: 'closeUrl', colon, image: end.image });
    } else if (c.inner) {
      c.inner = scan(c.inner, decodeReferences(source), new StepList(), 0);
    } else if (c.kind === 'prompt' && c.setting !== null) {
      const text = c.setting + decodeReferences(source);
      const prefix = scriptPrefixOf(text);
      c.setting = prefix === undefined && mayBecomeScript(text) ? text : null;
      if (prefix !== undefined) c.inner = scan(JS, text.slice(prefix.length), new StepList(), 0);
    } else if (c.setting !== null) {
      const setting = c.setting + decodeReferences(source);
      const delay = c.kind === 'refresh' ? REFRESH_URL.exec(setting) : null;
      if (delay) Object.assign(c, { setting: null, inner: scanUrl(URL_START, setting.slice(delay[0].length)).end });
      else if (c.kind === 'refresh' && !/^[\d.\s]*(?:[;,][\surl]*)?$/i.test(setting)) c.setting = null;
      else c.setting = setting.slice(0, LONGEST);
    }
  }

  #closeValue(): void {
    const { quote, inner, unclosed } = this.#c;
    const steps: Step[] = quote === '' ? [{ step: 'closeValue' }] : [];
    if (inner?.language === 'url' && inner.open && (unclosed || isCheckedByWriter(this.#c))) {
      steps.push({ step: 'closeUrl', colon: false, image: inner.image });
    }
    this.#steps.close(this.#base + this.#at, ...steps);
  }

  #readRawText(): void {
    const c = this.#c;
    const start = Math.max(this.#at, this.#reread);
    const { end, hidden, pending } = findRawTextEnd(c, this.#text, this.#at);
    if (end < 0) {
      const inner = c.inner && scan(c.inner, this.#text.slice(start), this.#steps, this.#base + start);
      Object.assign(c, { inner, hidden, pending });
      this.#at = this.#text.length;
      return;
    }
    // A client template may have steps to finish. Whatever it leaves open ends with the element.
    if (c.inner?.language === 'html' && start === this.#reread) {
      scan(c.inner, this.#text.slice(start, end), this.#steps, this.#base + start);
      this.#steps.close(this.#base + end);
    }
    this.#at = end + 2;
    this.#c = { ...HTML, state: 'tagName', endTag: true };
  }
}

function kindOfValue({ tag, name, values }: HtmlContext): AttributeKind {
  // Each value in a name is checked alone, so two could spell anything between them.
  return values > 1 && !/^(?:data|aria)-/.test(name) ? 'unknown' : attributeKind(tag, name);
}

/** Whether the page writer checks the start of the attribute's URL as a whole, instead of each value alone. */
export function isCheckedByWriter({ kind }: HtmlContext): boolean {
  return kind === 'url' || kind === 'image';
}
