// The fmt: tags that choose a locale, a time zone or a bundle. What goes into a session is plain data.
import { runtimeError } from '../../support/errors/index.ts';
import { toText } from '../el/coerce.ts';
import { describe } from '../el/values.ts';
import type { Frame } from '../frame.ts';
import { SESSION_SCOPE, type Scope } from '../scopes.ts';
import type { Bundle } from './bundles.ts';
import { formattingOf, toTimeZone, type BundleChoice } from './formatting.ts';
import { ENCLOSING_BUNDLE, ENCLOSING_ZONE, setForBody, SETTINGS } from './settings.ts';
import type { TimeZone } from './time-zone.ts';

export function setLocale(frame: Frame, value: unknown, scope: Scope): void {
  if (/^[-_]|^[a-z]+[-_]$/i.test(toText(value))) {
    throw runtimeError('TSP_BAD_TAG_VALUE', 'fmt:setLocale', 'a locale such as "de" or "de_AT"', describe(value));
  }
  const { formats } = formattingOf(frame);
  const locale = formats.toLocale(value);
  SETTINGS.locale.set(frame, locale, scope);
  formats.announce(locale);
}

export function timeZoneFor(_frame: Frame, value: unknown, scope: Scope): TimeZone | string {
  const zone = toTimeZone(value);
  return scope === SESSION_SCOPE ? zone.id : zone;
}

export function setTimeZone(frame: Frame, value: unknown, scope: Scope): void {
  SETTINGS.timeZone.set(frame, timeZoneFor(frame, value, scope), scope);
}

export function enterTimeZone(frame: Frame, value: unknown): () => void {
  return setForBody(frame, ENCLOSING_ZONE, toTimeZone(value));
}

function chooseBundle(frame: Frame, basename: unknown): BundleChoice {
  const formatting = formattingOf(frame);
  const choice = formatting.chooseBundle(toText(basename));
  if (choice.locale) formatting.formats.announce(choice.locale);
  return choice;
}

export function bundleFor(
  frame: Frame,
  basename: unknown,
  scope: Scope,
): BundleChoice & { resourceBundle?: (Bundle & Record<string, string>) | null } {
  const choice = chooseBundle(frame, basename);
  const value = formattingOf(frame).bundle(choice)?.forPages ?? null;
  // What is not enumerable is left out where the session is stored.
  return Object.defineProperty({ ...choice }, 'resourceBundle', { value, enumerable: scope !== SESSION_SCOPE });
}

export function setBundle(frame: Frame, basename: unknown, scope: Scope): void {
  SETTINGS.bundle.set(frame, chooseBundle(frame, basename), scope);
}

export function enterBundle(frame: Frame, basename: unknown, prefix?: unknown): () => void {
  return setForBody(frame, ENCLOSING_BUNDLE, { ...chooseBundle(frame, basename), prefix: toText(prefix) });
}

export function requestEncoding(frame: Frame, value: unknown): void {
  const name = toText(value);
  if (name !== '') frame.run.request.setCharacterEncoding(name);
}
