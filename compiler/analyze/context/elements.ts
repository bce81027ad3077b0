import type { AttributeKind } from '../../../runtime/page/escape/attribute-kind.ts';
import { CSS, HTML, IMAGE_START, JS, SRCSET, URL_START, type Context } from './context.ts';

// An element's role is what escaping needs to know of it: empty for most, and otherwise its name. An attribute may add
// a second word, as in `meta refresh`.
const RAW_TEXT = new Set(['script', 'script template', 'style', 'title', 'textarea', 'xmp']);
const OTHER_ROLES = new Set(['pre', 'listing', 'img', 'image', 'object', 'meta', 'animate', 'set']);
const SCRIPT_TYPE = /^$|script|module|json|importmap|speculationrules|babel|jsx|config/;

export function roleOf(tag: string): string {
  return RAW_TEXT.has(tag) || OTHER_ROLES.has(tag) ? tag : '';
}

export function holdsRawText(role: string): boolean {
  return RAW_TEXT.has(role);
}

export function dropsFirstNewline(role: string): boolean {
  return role === 'pre' || role === 'listing' || role === 'textarea';
}

/** Whether the attribute's own text must be followed to know what comes after it. */
export function isSetting(role: string, name: string): boolean {
  if (role === 'script') return name === 'type';
  if (role === 'animate' || role === 'set') return name === 'attributename';
  return role.startsWith('meta') && (name === 'content' || (role === 'meta' && name === 'http-equiv'));
}

export function roleAfterSetting(role: string, name: string, setting: string): string {
  const value = setting.trim().toLowerCase();
  if (name === 'type') return SCRIPT_TYPE.test(value) && !/template|tmpl/.test(value) ? role : 'script template';
  if (name === 'http-equiv') return value === 'refresh' ? 'meta refresh' : role;
  return name === 'attributename' && value.endsWith('href') ? 'animate href' : role;
}

export function contentStart(role: string): Context | null {
  if (role === 'script template') return HTML;
  if (role === 'script') return JS;
  return role === 'style' ? CSS : null;
}

const VALUE_STARTS: Record<AttributeKind, Context | null> = {
  text: null,
  prompt: null,
  unknown: null,
  animated: null,
  refresh: null,
  url: URL_START,
  image: IMAGE_START,
  srcset: SRCSET,
  js: JS,
  css: CSS,
  html: HTML,
};

export function valueStart(kind: AttributeKind): Context | null {
  return VALUE_STARTS[kind];
}
