import { Markup } from '../../support/markup.ts';
import { toNumber } from '../el/coerce.ts';
import { asText, type Text } from '../el/derived-markup.ts';
import { isNumeric } from '../el/equality.ts';
import { escapeHtml } from '../escape/html.ts';
import { patternDateFormat, styledDateFormat, toDateStyle } from './date-format.ts';
import { toAmount, toMoment } from './inputs.ts';
import { memoizeByLocale } from './locales.ts';
import { argumentAsHtml } from './message-context.ts';
import { parseChoices, parseMessagePattern, type Placeholder } from './message-pattern.ts';
import { patternNumberFormat, styledNumberFormat, type NumberFormat } from './number-format.ts';
import type { TimeZone } from './time-zone.ts';

/** The three forms of a `Markup`, while a message is being put together. */
class MessageBuilder {
  #html = '';
  /** Null for as long as all three are the same, as they mostly stay. */
  #others: { text: string; plain: string } | null = null;
  /** Until a tag has been seen, an argument can only be in text. */
  #hasTags = false;

  addMarkup(markup: string, hasTags = false): void {
    this.#add(markup, markup, markup);
    this.#hasTags ||= hasTags;
  }

  addData(value: Text): void {
    if (typeof value === 'string' && !this.#hasTags) return this.#add(value, escapeHtml(value), value);
    const html = argumentAsHtml(value, this.#hasTags ? this.#html : '');
    this.#add(value.toString(), html, typeof value === 'string' ? value : Markup.plain(value));
  }

  finish(): Markup {
    const html = this.#html;
    const others = this.#others;
    return others === null
      ? new Markup(html, html, html)
      : new Markup(others.text, html, others.plain, { optedOut: html });
  }

  #add(text: string, html: string, plain: string): void {
    if (this.#others !== null || text !== html || plain !== html) {
      const others = (this.#others ??= { text: this.#html, plain: this.#html });
      others.text += text;
      others.plain += plain;
    }
    this.#html += html;
  }
}

type Step = (message: MessageBuilder, args: readonly unknown[], zone: TimeZone) => void;

function compile(pattern: string, locale: string): Step {
  const steps = parseMessagePattern(pattern).map((part) =>
    typeof part === 'string' ? markupStep(part) : argumentStep(part, locale),
  );
  return (message, args, zone) => {
    for (const step of steps) step(message, args, zone);
  };
}

function markupStep(markup: string): Step {
  const hasTags = markup.includes('<');
  return (message) => message.addMarkup(markup, hasTags);
}

function argumentStep(placeholder: Placeholder, locale: string): Step {
  const { index } = placeholder;
  let step: Step;
  if (placeholder.type === 'choice') step = choiceStep(placeholder, locale);
  else {
    const print = printer(placeholder, locale);
    step = (message, args, zone) => message.addData(print(args[index], zone));
  }
  return (message, args, zone) => {
    if (index >= args.length) message.addMarkup(`{${index}}`);
    else if (args[index] == null) message.addMarkup('null');
    else step(message, args, zone);
  };
}

function choiceStep({ index, style }: Placeholder, locale: string): Step {
  const arms = parseChoices(style).map((choice) => ({
    ...choice,
    // As in Java, a choice's text is parsed again as a pattern only if it has a brace.
    step: choice.text.includes('{') ? compile(choice.text, locale) : markupStep(choice.text),
  }));
  return (message, args, zone) => {
    const count = toNumber(args[index]);
    const arm = arms.findLast(({ limit, isAbove }) => (isAbove ? count > limit : count >= limit)) ?? arms[0]!;
    arm.step(message, args, zone);
  };
}

function printer({ type, style }: Placeholder, locale: string): (value: unknown, zone: TimeZone) => Text {
  const name = style.trim().toLowerCase();
  if (type === 'number') {
    const isStyle = name === '' || name === 'integer' || name === 'currency' || name === 'percent';
    const format = isStyle ? styledNumberFormat(name || 'number', locale) : patternNumberFormat(style, locale);
    return (value) => format.format(toAmount(value));
  }
  if (type === 'date' || type === 'time') {
    const named = toDateStyle(name);
    const format = named
      ? styledDateFormat(type === 'date' ? named : '', type === 'time' ? named : '', locale)
      : patternDateFormat(style, locale);
    return (value, zone) => format.format(...toMoment(value, zone));
  }
  let numbers: NumberFormat | undefined;
  return (value, zone) => {
    if (isNumeric(value)) return (numbers ??= styledNumberFormat('number', locale)).format(value);
    return value instanceof Date
      ? styledDateFormat('short', 'short', locale).format(...toMoment(value, zone))
      : asText(value);
  };
}

const compiled = memoizeByLocale(compile);

/** Java's MessageFormat. The pattern is the author's markup, and the arguments are data. */
export class Message {
  /** Without arguments, braces and apostrophes stay as they are. */
  readonly unformatted: Markup;
  readonly #pattern: string;
  #last: { locale: string; step: Step } | null = null;

  constructor(pattern: string) {
    this.#pattern = pattern;
    this.unformatted = new Markup(pattern, pattern, pattern);
  }

  format(args: readonly unknown[], locale: string, zone: TimeZone): Markup {
    if (this.#last?.locale !== locale) this.#last = { locale, step: compiled(this.#pattern, locale) };
    const builder = new MessageBuilder();
    this.#last.step(builder, args, zone);
    return builder.finish();
  }
}
