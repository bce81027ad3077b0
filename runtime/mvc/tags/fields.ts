// The form tags for one value that is typed or shown.
import { toBoolean, toText } from '../../page/el/coerce.ts';
import type { Text } from '../../page/el/derived-markup.ts';
import type { Frame } from '../../page/frame.ts';
import { plainTextOf } from '../../page/tags/values.ts';
import { formattingOf, timeZoneOf } from '../../page/format/formatting.ts';
import type { TimeZone } from '../../page/format/time-zone.ts';
import { DATE_INPUTS, describeShown, readDate, SHOWN_PREFIX } from '../binding/typed-dates.ts';
import { isOn, wrapperOf, writeContent, type TagAttributes } from './attributes.ts';
import { BindStatus, classOf, display, fieldStatus } from './bind-status.ts';
import { common, control, copied, ID, NAME, slot, VALUE, type Layout } from './layout.ts';
import { writeHidden, type FormTag } from './start-tag.ts';

const OF_INPUTS = ['size', 'maxlength', 'alt', 'onselect', 'autocomplete'];
const OF_TEXTAREAS = ['rows', 'cols', 'onselect'];

const inputLayout =
  (type: string): Layout =>
  (given) => [
    ...control(given, [...OF_INPUTS, 'showPassword']),
    slot('type', 'always', { text: type }),
    slot('value', 'always', VALUE),
    ...copied(OF_INPUTS),
  ];
const [TEXT, PASSWORD] = [inputLayout('text'), inputLayout('password')];

function textInput(frame: Frame, tag: FormTag, given: TagAttributes, layout: Layout): void {
  const { writer } = frame.run;
  const status = fieldStatus(frame, given.path);
  const type = given.type === undefined ? '' : toText(given.type).toLowerCase();
  const zone = type !== '' && DATE_INPUTS.includes(type) ? formattingOf(frame).timeZone : undefined;
  const bound = status.value;
  const showsValue = layout === PASSWORD ? toBoolean(given.showPassword) : type !== 'password';
  const value = showsValue && type !== 'file' ? display(bound, type, zone) : '';
  tag
    .start('input', layout, '/>', given)
    .write(writer, given, [given.id ?? BindStatus.idOf(status), status.expression, classOf(given, status), value]);
  const shown =
    zone && !isOn(given.disabled, 'disabled') ? shownNote(frame, status, bound, value.toString(), zone) : null;
  if (shown !== null) writeHidden(writer, SHOWN_PREFIX + status.expression, shown);
}

/** What binding must be told to read a date field as it was shown; `null` if the text says it all. */
function shownNote({ run }: Frame, status: BindStatus, bound: unknown, text: string, zone: TimeZone): string | null {
  if (status.errors?.hasErrors() && typeof bound === 'string') {
    return run.request.getParameter(SHOWN_PREFIX + status.expression);
  }
  const time =
    bound instanceof Date
      ? bound.getTime()
      : ((bound as { epochMilliseconds?: number } | null)?.epochMilliseconds ?? NaN);
  const isWhole = Number.isNaN(time) || readDate(text, zone, null) === time;
  return isWhole && zone.id === timeZoneOf(run.request).id ? null : describeShown(time, zone);
}

export function input(frame: Frame, tag: FormTag, given: TagAttributes): void {
  textInput(frame, tag, given, TEXT);
}

export function password(frame: Frame, tag: FormTag, given: TagAttributes): void {
  textInput(frame, tag, given, PASSWORD);
}

const HIDDEN: Layout = (given) => [
  slot('id', 'optional', ID),
  slot('name', 'optional', NAME),
  ...common(given, []),
  slot('type', 'always', { text: 'hidden' }),
  slot('disabled', 'flag'),
  slot('value', 'always', VALUE),
];

export function hidden(frame: Frame, tag: FormTag, given: TagAttributes): void {
  const status = fieldStatus(frame, given.path);
  tag
    .start('input', HIDDEN, '/>', given)
    .write(frame.run.writer, given, [
      given.id ?? BindStatus.idOf(status),
      status.expression,
      classOf(given, status),
      display(status.value),
    ]);
}

const TEXTAREA: Layout = (given) => [...control(given, OF_TEXTAREAS), ...copied(OF_TEXTAREAS)];

export function textarea(frame: Frame, tag: FormTag, given: TagAttributes): void {
  const { writer } = frame.run;
  const status = fieldStatus(frame, given.path);
  const text = plainTextOf(display(status.value));
  // Browsers drop the first line end, which must not be the value's own.
  tag
    .start('textarea', TEXTAREA, '>\r\n', given)
    .write(writer, given, [given.id ?? BindStatus.idOf(status), status.expression, classOf(given, status)]);
  writer.elementText(text);
  writer.element('</textarea>');
}

const LABEL: Layout = (given) => [slot('for', 'optional', NAME), slot('id', 'optional'), ...common(given, ['for'])];

export function startLabel(frame: Frame, tag: FormTag, given: TagAttributes): void {
  const status = fieldStatus(frame, given.path);
  tag
    .start('label', LABEL, '>', given)
    .write(frame.run.writer, given, [null, given.for ?? BindStatus.idOf(status), classOf(given, status)]);
}

const BUTTON: Layout = (given) => [
  ...copied(['id', 'name']),
  ...common(given, ['value']),
  slot('type', 'always', { text: 'submit' }),
  slot('value', 'always', VALUE),
  slot('disabled', 'flag'),
];

export function startButton(frame: Frame, tag: FormTag, given: TagAttributes): void {
  tag
    .start('button', BUTTON, '>', given)
    .write(frame.run.writer, given, [null, null, given.cssClass, given.value ?? 'Submit']);
}

/** For `form:errors` with a body. */
export function errorMessages(frame: Frame, given: TagAttributes): Text[] {
  return fieldStatus(frame, given.path).errorMessages;
}

const ERRORS: Layout = (given) => [slot('id', 'optional', ID), ...common(given, ['element', 'delimiter'])];

export function errors(frame: Frame, tag: FormTag, given: TagAttributes): void {
  const status = fieldStatus(frame, given.path);
  if (!status.error) return;
  const { writer } = frame.run;
  const isWholeForm = status.expression === '' || status.expression === '*';
  const id = given.id ?? `${isWholeForm ? status.path.split('.')[0]! : BindStatus.idOf(status)}.errors`;
  const [messages, element] = [status.errorMessages, wrapperOf(given)];
  tag.start(element, ERRORS, '>', given).write(writer, given, [id, null, given.cssClass]);
  for (const [index, message] of messages.entries()) {
    if (index > 0 && given.delimiter == null) writer.element('<br/>');
    else if (index > 0) writeContent(writer, given.delimiter);
    writeContent(writer, message, given.htmlEscape);
  }
  writer.element(`</${element}>`);
}
