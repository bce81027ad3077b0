// Writes the start tag of a form tag's element. Each tag of a page plans its element at its first use: what the page
// gave as plain text is escaped and encoded once, and only the other attributes are looked at again.
//
// What must hold: of two attributes with one name, the first that is written stays.
import { toText } from '../../page/el/coerce.ts';
import { attributeKind } from '../../page/escape/attribute-kind.ts';
import { isBooleanAttribute, isOff } from '../../page/escape/boolean-attributes.ts';
import { escapeAttributeValue } from '../../page/escape/element.ts';
import type { PageWriter } from '../../page/page-writer.ts';
import { elementPart, type ElementPart } from '../../page/template-text.ts';
import { isOn, type TagAttributes } from './attributes.ts';
import { NAME, slot, VALUE, type Computed, type Layout, type Mode, type Slot } from './layout.ts';

/** An attribute that is decided each time. */
interface Step extends Slot {
  /** The fixed text since the step before. */
  readonly before: ElementPart | null;
  /** The same, with ` name="` after it. */
  readonly opening: ElementPart;
  /** HTML's escapes are all that its value needs. */
  readonly isText: boolean;
  /** Its name in lower case, if another step has that too. */
  sharedName: string | null;
}

const QUOTE = elementPart('"');

function isWritten(mode: Mode, name: string, value: unknown): boolean {
  if (mode === 'always') return true;
  if (mode === 'flag') return isOn(value, name);
  if (value == null || (mode === 'passed' && isOff(value) && isBooleanAttribute(name))) return false;
  const text = toText(value);
  const first = text.charCodeAt(0);
  return (first > 0x20 && first < 0x80) || text.trim() !== '';
}

export class StartTag {
  readonly element: string;
  readonly #steps: Step[] = [];
  readonly #end: ElementPart;

  /** `ending` is `>` or `/>`. The attributes of `given` that are not `varying` must be the same at each `write`. */
  constructor(
    element: string,
    slots: readonly Slot[],
    ending: string,
    given: TagAttributes = {},
    varying: readonly string[] = [],
  ) {
    this.element = element;
    const taken = new Set<string>();
    let html = `<${element}`;
    for (const { name, mode, from } of slots) {
      const key = name.toLowerCase();
      if (taken.has(key) || (typeof from === 'string' && !Object.hasOwn(given, from))) continue;
      const rival = this.#steps.find((step) => step.name.toLowerCase() === key);
      if (rival || typeof from === 'number' || (typeof from === 'string' && varying.includes(from))) {
        const [before, opening] = [html === '' ? null : elementPart(html), elementPart(`${html} ${name}="`)];
        const sharedName = rival ? (rival.sharedName = key) : null;
        this.#steps.push({
          name,
          mode,
          from,
          before,
          opening,
          isText: attributeKind(element, name) === 'text',
          sharedName,
        });
        html = '';
        continue;
      }
      const value = typeof from === 'string' ? given[from] : from.text;
      if (!isWritten(mode, name, value)) continue;
      html += ` ${name}="${mode === 'flag' ? name : escapeAttributeValue(element, name, value)}"`;
      taken.add(key);
    }
    this.#end = elementPart(html + ending);
  }

  write(out: PageWriter, given: TagAttributes, computed: Computed): void {
    let written: string[] | null = null;
    for (const step of this.#steps) {
      const { name, mode, from, sharedName } = step;
      const value = typeof from === 'number' ? computed[from] : typeof from === 'string' ? given[from] : from.text;
      if (!isWritten(mode, name, value) || (sharedName !== null && written?.includes(sharedName))) {
        if (step.before !== null) out.elementPart(step.before);
        continue;
      }
      if (sharedName !== null) (written ??= []).push(sharedName);
      // A value that is refused must not leave its attribute open.
      const isPlain = mode === 'flag' || (step.isText && typeof value === 'string');
      const escaped = isPlain ? '' : escapeAttributeValue(this.element, name, value);
      out.elementPart(step.opening);
      if (isPlain) out.elementText(mode === 'flag' ? name : (value as string));
      else out.element(escaped);
      out.elementPart(QUOTE);
    }
    out.elementPart(this.#end);
  }
}

/** One form tag of a page. */
export class FormTag {
  readonly #varying: readonly string[];
  #layout: Layout | null = null;
  #start: StartTag | null = null;

  /** `varying` are the attributes that are not plain text. */
  constructor(...varying: string[]) {
    this.#varying = varying;
  }

  start(element: string, layout: Layout, ending: string, given: TagAttributes): StartTag {
    if (this.#layout !== layout || this.#start!.element !== element) {
      this.#start = new StartTag(element, layout(given), ending, given, this.#varying);
      this.#layout = layout;
    }
    return this.#start!;
  }
}

const HIDDEN = new StartTag(
  'input',
  [slot('type', 'always', { text: 'hidden' }), slot('name', 'always', NAME), slot('value', 'always', VALUE)],
  '/>',
);

export function writeHidden(out: PageWriter, name: string, value: unknown): void {
  HIDDEN.write(out, {}, [null, name, null, value]);
}
