import { runtimeError } from '../../support/errors/index.ts';
import { continuesScriptTag } from './markup-guards.ts';
import { refuse } from './refuse.ts';

// `&` is here because SVG and XHTML decode references within a script.
const IN_STRING = /[\0-\x1f"$&'<>\\`\x7f\u2028\u2029\p{Surrogate}]/gu;
const IN_JSON = /[&'<>`\u2028\u2029]/g;
const SHORT_ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t', '\\': '\\\\' };

/** Only escapes that JSON has too. */
function escapeCharacter(character: string): string {
  return SHORT_ESCAPES[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

export function escapeJsString(text: string): string {
  return text.replace(IN_STRING, escapeCharacter);
}

/** The template's own `$` may come just before the value. */
export function escapeJsTemplate(text: string): string {
  return escapeJsString(text).replace(/^\{/, escapeCharacter);
}

export function escapeJsComment(text: string): string {
  return escapeJsString(text).replace(/\*(?=\/|$)|^\//g, escapeCharacter);
}

/** A pattern that matches just this text. */
export function escapeJsRegex(text: string, ifEmpty = ''): string {
  return escapeJsString(text).replace(/[()*+./?[\]^{|}-]/g, escapeCharacter) || ifEmpty;
}

export function checkJsName(text: string): string {
  if (/^[\p{ID_Continue}$]*$/u.test(text)) return text;
  return refuse('it is part of a name in a script, so it may only hold letters, digits, "_" and "$"');
}

/** @param before the template's last character, if that is `-`: `a-${n}` must not become a decrement */
export function toScriptValue(value: unknown, before = ''): string {
  const json = toScriptJson(value, before);
  // In an object literal, unlike in JSON, this key would set the prototype.
  return typeof value === 'object' ? json.replace(/(?<=[{,])"__proto__":/g, '["__proto__"]:') : json;
}

export function toScriptJson(value: unknown, before = ''): string {
  const isPlain = typeof value !== 'object' && typeof value !== 'bigint';
  const json = (isPlain ? JSON.stringify(value) : stringify(value)) ?? 'null';
  return before && json.startsWith('-') ? ` ${json}` : json.replace(IN_JSON, escapeCharacter);
}

/** Keeps JSON that was made elsewhere from closing the script. */
export function escapeJsonText(json: string): string {
  return json.replace(IN_JSON, escapeCharacter);
}

function stringify(value: unknown): string | undefined {
  // Converting once keeps identities, by which JSON.stringify finds a cycle.
  let converted: Map<unknown, unknown> | undefined;
  return JSON.stringify(value, (key, member: unknown) => {
    // A number would lose digits.
    if (typeof member === 'bigint') return Number.isSafeInteger(Number(member)) ? Number(member) : String(member);
    if (typeof member !== 'object' || member === null) return member;
    if ('then' in member && typeof member.then === 'function') throw runtimeError('TSP_PROMISE_IN_JSON', key);
    if (!(member instanceof Map || member instanceof Set)) return member;
    converted ??= new Map();
    if (!converted.has(member)) converted.set(member, member instanceof Map ? Object.fromEntries(member) : [...member]);
    return converted.get(member);
  });
}

/** After the template's `<` or `</`, which HTML sees even within a string. */
export function guardJsAfterAngle(script: string, pending = ''): string {
  const isInert = /^[a-z\d]*$/i.test(script) && !continuesScriptTag(pending, script);
  // In code a negative number must stay as it is, and `<!-1` opens nothing.
  if (isInert || (/^-\d/.test(script) && pending !== '<!-')) return script;
  return script.replace(/^[a-z/!?-]/i, escapeCharacter);
}

/** Within `<script><!--`, a value's dashes must not become part of a `-->`. */
export function guardJsInHtmlComment(script: string): string {
  return script.replace(/-$/, escapeCharacter);
}
