import { runtimeError } from '../../support/errors/index.ts';
import { tagOf } from '../../support/locale.ts';
import { Markup } from '../../support/markup.ts';
import { DEFAULT_THEME, themeNameOf } from '../dispatch-state.ts';
import { toBoolean, toText } from '../../page/el/coerce.ts';
import { asText, derive, type Text } from '../../page/el/derived-markup.ts';
import { escapeXml } from '../../page/el/functions.ts';
import { describe, hasMethod, unwrap } from '../../page/el/values.ts';
import { escapeHtml } from '../../page/escape/html.ts';
import { formattingOf } from '../../page/format/formatting.ts';
import { Message } from '../../page/format/message-format.ts';
import type { Frame } from '../../page/frame.ts';
import { plainTextOf } from '../../page/tags/values.ts';

/** An object that names its own message by codes, as a binding error does. */
export interface Resolvable {
  getCodes(): string[];
  getArguments(): readonly unknown[];
  getDefaultMessage(): string | null;
}

export type EscapeOptions = Partial<Record<'htmlEscape' | 'javaScriptEscape', unknown>>;
type MessageOptions = EscapeOptions &
  Partial<Record<'code' | 'message' | 'text' | 'arguments' | 'argumentSeparator', unknown>>;

const HTML_ESCAPE = 'tspages.spring.htmlEscape';

const isResolvable = (value: unknown): value is Resolvable => hasMethod(value, 'getCodes');

function applicationBasename(frame: Frame): string {
  return formattingOf(frame).formats.defaults.basename;
}

function lookUp(frame: Frame, basename: string, code: string, args: readonly unknown[]): Markup | null {
  const resolved = args.map((arg) => (isResolvable(arg) ? resolveMessage(frame, arg) : arg));
  const formatting = formattingOf(frame);
  return formatting.message(formatting.chooseBundle(basename), code, resolved);
}

/** The message of the first code that has one. The default message may quote the user, so it is plain text. */
export function resolveMessage(frame: Frame, source: Resolvable): Text {
  const codes = source.getCodes();
  for (const code of codes) {
    const found = lookUp(frame, applicationBasename(frame), code, source.getArguments());
    if (found) return found;
  }
  return source.getDefaultMessage() ?? codes.at(-1) ?? '';
}

function argumentsOf({ arguments: given, argumentSeparator = ',' }: MessageOptions): unknown[] {
  if (given == null || Array.isArray(given) || given instanceof Set) return [...((given ?? []) as Iterable<unknown>)];
  if (typeof unwrap(given) !== 'string') return [given];
  const source = asText(given);
  return source.length === 0
    ? []
    : source
        .toString()
        .split(toText(argumentSeparator))
        .map((part) => derive(source, part));
}

function find(frame: Frame, basenames: string[], options: MessageOptions, nested: unknown[]): Text {
  if (options.message != null) {
    if (isResolvable(options.message)) return resolveMessage(frame, options.message);
    throw runtimeError(
      'TSP_BAD_TAG_VALUE',
      'message',
      'a binding error (a key goes in code)',
      describe(options.message),
    );
  }
  const code = toText(options.code);
  const args = nested.length > 0 ? nested : argumentsOf(options);
  for (const basename of basenames) {
    const found = lookUp(frame, basename, code, args);
    if (found) return found;
  }
  if (!('text' in options)) throw runtimeError('TSP_MESSAGE_NOT_FOUND', describe(code), basenames[0]!);

  // The compiler passes the author's own text as markup. Any other value is data, and so no pattern.
  const text = asText(options.text);
  if (typeof text === 'string' || args.length === 0 || Markup.html(text) !== Markup.plain(text)) return text;
  const formatting = formattingOf(frame);
  return new Message(text.toString()).format(args, tagOf(formatting.locale), formatting.formats.defaults.timeZone);
}

export function message(frame: Frame, options: MessageOptions, nested: unknown[] = []): Text {
  return applyEscapes(frame, find(frame, [applicationBasename(frame)], options, nested), options);
}

/** A theme is a bundle, named as the theme is. What it lacks comes from the default theme. */
export function theme(frame: Frame, options: MessageOptions, nested: unknown[] = []): Text {
  return applyEscapes(frame, find(frame, [themeNameOf(frame.run.request), DEFAULT_THEME], options, nested), options);
}

export function setHtmlEscape(frame: Frame, value: unknown): void {
  frame.run.request.setAttribute(HTML_ESCAPE, toBoolean(value));
}

/** The tag's own setting, else the page's, else the application's. */
function escapesHtml({ run }: Frame, { htmlEscape }: EscapeOptions): boolean {
  return toBoolean(
    htmlEscape ?? run.request.getAttribute(HTML_ESCAPE) ?? run.servletContext.getInitParameter('defaultHtmlEscape'),
  );
}

const SCRIPT_ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\n', '\r\n': '\\n', '\t': '\\t' };

/** The plain form stays as it was, so a script or an attribute escapes the result once, in its own way. */
export function applyEscapes(frame: Frame, value: unknown, options: EscapeOptions): Text {
  const text = escapesHtml(frame, options) ? escapeXml(value) : asText(value);
  if (!toBoolean(options.javaScriptEscape)) return text;
  const escaped = text.toString().replace(/\r\n|[\0-\x1f"'/<>\\`\u2028\u2029]/g, (found) => {
    if (/["'/\\`]/.test(found)) return `\\${found}`;
    return SCRIPT_ESCAPES[found] ?? `\\u${found.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
  });
  return new Markup(escaped, escapeHtml(escaped), plainTextOf(text));
}
