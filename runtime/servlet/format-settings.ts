// Pages work out their locale, time zone and bundle once, and not for each tag. Those come from attributes of all four
// scopes, so every scope reports here when one of them changes.
import { FORMAT_PREFIX } from './attribute-names.ts';

/** What was worked out at one version holds until the next. */
export const formatSettings = { version: 0 };

/** Gives whether the attribute is such a setting. */
export function noteAttributeChange(name: string): boolean {
  const isSetting = typeof name === 'string' && name[0] === 'j' && name.startsWith(FORMAT_PREFIX);
  if (isSetting) formatSettings.version++;
  return isSetting;
}
