// The attributes that an element of a form tag can have, in the order in which Spring writes them.
import type { TagAttributes } from './attributes.ts';

/** `optional` is left out if it is empty, `flag` unless it is on, and `passed` also if it is a boolean one that is off. */
export type Mode = 'always' | 'optional' | 'flag' | 'passed';

export interface Slot {
  readonly name: string;
  readonly mode: Mode;
  /** The tag's attribute that gives the value, the place of one that the tag works out, or a fixed text. */
  readonly from: string | number | { readonly text: string };
}

/** What a tag works out for its element. */
export const [ID, NAME, CLASS, VALUE, IS_ON] = [0, 1, 2, 3, 4] as const;
export type Computed = readonly [id?: unknown, name?: unknown, cssClass?: unknown, value?: unknown, isOn?: unknown];

/** The slots of an element, for a tag with these attributes. */
export type Layout = (given: TagAttributes) => Slot[];

export const slot = (name: string, mode: Mode, from: Slot['from'] = name): Slot => ({ name, mode, from });
export const copied = (names: readonly string[]): Slot[] => names.map((name) => slot(name, 'optional'));

const names = (list: string) => list.split(' ');
const COMMON = names(
  'lang title dir tabindex onclick ondblclick onmousedown onmouseup onmouseover onmousemove onmouseout onkeypress onkeyup onkeydown',
);
const OF_CONTROLS = names('onfocus onblur onchange accesskey');
/** These mean something to every tag. */
const NOT_PASSED = names('path id htmlEscape cssClass cssErrorClass cssStyle disabled readonly');

/** The class, the style, the attributes of all elements, and then those that the tag does not know as its `own`. */
export function common(given: TagAttributes, own: readonly string[]): Slot[] {
  const passed = Object.keys(given).filter((name) => ![NOT_PASSED, COMMON, own].some((known) => known.includes(name)));
  return [
    slot('class', 'optional', 'cssErrorClass' in given ? CLASS : 'cssClass'),
    slot('style', 'optional', 'cssStyle'),
    ...copied(COMMON),
    ...passed.map((name) => slot(name, 'passed')),
  ];
}

/** All that input, select and textarea have in common. */
export function control(given: TagAttributes, own: readonly string[]): Slot[] {
  return [
    slot('id', 'optional', ID),
    slot('name', 'optional', NAME),
    ...common(given, [...own, ...OF_CONTROLS]),
    ...copied(OF_CONTROLS),
    slot('disabled', 'flag'),
    slot('readonly', 'flag'),
  ];
}
