import { Markup } from '../../support/markup.ts';

/** HTML reads these as on whenever they are present, whatever their value. */
const NAMES = new Set(
  `allowfullscreen alpha async autofocus autoplay checked controls default defer disabled disablepictureinpicture
  disableremoteplayback formnovalidate hidden inert ismap itemscope loop multiple muted nomodule novalidate open
  playsinline readonly required reversed selected shadowrootclonable shadowrootdelegatesfocus
  shadowrootserializable`.split(/\s+/),
);

export const isBooleanAttribute = (name: string): boolean => NAMES.has(name.toLowerCase());

/** Whether a value leaves a boolean attribute out. A tag's attribute that has no type gets `false` as text. */
export function isOff(value: unknown): boolean {
  return value === false || value == null || (Markup.is(value) ? value.toString() : value) === 'false';
}
