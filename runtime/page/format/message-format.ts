import { Markup } from '../../support/markup.ts';
import { toNumber } from '../el/coerce.ts';
import { asText, type Text } from '../el/derived-markup.ts';
import { isNumeric } from '../el/equality.ts';
import { patternDateFormat, styledDateFormat, toDateStyle } from './date-format.ts';
import { toAmount, toTime } from './inputs.ts';
import { memoizeByLocale } from './locales.ts';
import { argumentAsHtml } from './message-context.ts';
import { parseChoices, parseMessagePattern, type Placeholder } from './message-pattern.ts';
import { patternNumberFormat, styledNumberFormat } from './number-format.ts';
import type { TimeZone } from './time-zone.ts';

/** A message being put together, face by face. */
class Draft {
  text = '';
  html = '';
  plain = '';
  /** Until a tag has been seen, an argument can only be in text. */
  #hasTags = false;

  addMarkup(markup: string): void {
    this.text += markup;
    this.html += markup;
    this.plain += markup;
    this.#hasTags ||= markup.includes('<');
  }

  addData(value: Text): void {
    this.text += value.toString();
    this.html += argumentAsHtml(value, this.#hasTags ? this.html : '');
    this.plain += typeof value === 'string' ? value : Markup.plain(value);
  }
}

type Step = (draft: Draft, args: readonly unknown[], zone: TimeZone) => void;

function compile(pattern: string, locale: string): Step {
  const steps = parseMessagePattern(pattern).map((part) =>
    typeof part === 'string' ? markupStep(part) : argumentStep(part, locale),
  );
  return (draft, args, zone) => {
    for (const step of steps) step(draft, args, zone);
  };
}

function markupStep(markup: string): Step {
  return (draft) => draft.addMarkup(markup);
}

function argumentStep(placeholder: Placeholder, locale: string): Step {
  const { index } = placeholder;
  let step: Step;
  if (placeholder.type === 'choice') step = choiceStep(placeholder, locale);
  else {
    const print = printer(placeholder, locale);
    step = (draft, args, zone) => draft.addData(print(args[index], zone));
  }
  return (draft, args, zone) => {
    if (index >= args.length) draft.addMarkup(`{${index}}`);
    else if (args[index] == null) draft.addMarkup('null');
    else step(draft, args, zone);
  };
}

function choiceStep({ index, style }: Placeholder, locale: string): Step {
  const arms = parseChoices(style).map((choice) => ({
    ...choice,
    // An arm is a pattern in its turn only if it has a brace, so only then are its quotes read twice.
    step: choice.text.includes('{') ? compile(choice.text, locale) : markupStep(choice.text),
  }));
  return (draft, args, zone) => {
    const count = toNumber(args[index]);
    const arm = arms.findLast(({ limit, isAbove }) => (isAbove ? count > limit : count >= limit)) ?? arms[0]!;
    arm.step(draft, args, zone);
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
    return (value, zone) => format.format(toTime(value), zone);
  }
  return (value, zone) => {
    if (isNumeric(value)) return styledNumberFormat('number', locale).format(value);
    return value instanceof Date
      ? styledDateFormat('short', 'short', locale).format(toTime(value), zone)
      : asText(value);
  };
}

const compiled = memoizeByLocale(compile);

/** Java's MessageFormat. The pattern is the author's markup, and the arguments are data. */
export function formatMessage(pattern: string, args: readonly unknown[], locale: string, zone: TimeZone): Markup {
  const draft = new Draft();
  compiled(pattern, locale)(draft, args, zone);
  return new Markup(draft.text, draft.html, draft.plain);
}
