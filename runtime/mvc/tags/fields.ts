// The form tags for one value that is typed or shown.
import { toBoolean, toText } from '../../page/el/coerce.ts';
import type { Text } from '../../page/el/derived-markup.ts';
import { escapeHtml } from '../../page/escape/html.ts';
import type { Frame } from '../../page/frame.ts';
import { plainTextOf } from '../../page/tags/values.ts';
import { formattingOf, timeZoneOf } from '../../page/format/formatting.ts';
import type { TimeZone } from '../../page/format/time-zone.ts';
import { DATE_INPUTS, describeShown, readDate, SHOWN_PREFIX } from '../binding/typed-dates.ts';
import { display, fieldStatus, type BindStatus } from './bind-status.ts';
import {
  contentHtml,
  hiddenInput,
  idOf,
  isOn,
  StartTag,
  wrapperOf,
  type TagAttributes,
  type OpenElement,
} from './start-tag.ts';

const OF_INPUTS = ['size', 'maxlength', 'alt', 'onselect', 'autocomplete'];
const OF_TEXTAREAS = ['rows', 'cols', 'onselect'];

function textInput(frame: Frame, given: TagAttributes, type: string, showsValue: boolean): string {
  const status = fieldStatus(frame, given.path);
  const inputType = toText(given.type).toLowerCase();
  const zone = DATE_INPUTS.includes(inputType) ? formattingOf(frame).timeZone(frame) : undefined;
  const bound = status.value;
  const value = showsValue && inputType !== 'file' ? display(bound, inputType, zone) : '';
  const tag = new StartTag('input', given).control(idOf(given, status), status, [...OF_INPUTS, 'showPassword']);
  const html = tag.set('type', type).set('value', value).copy(OF_INPUTS).alone();
  const shown = zone && !isOn(given, 'disabled') ? shownNote(frame, status, bound, value.toString(), zone) : null;
  return shown === null ? html : html + hiddenInput(SHOWN_PREFIX + status.expression, shown);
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

export function input(frame: Frame, given: TagAttributes): string {
  return textInput(frame, given, 'text', toText(given.type).toLowerCase() !== 'password');
}

export function password(frame: Frame, given: TagAttributes): string {
  return textInput(frame, given, 'password', toBoolean(given.showPassword));
}

export function hidden(frame: Frame, given: TagAttributes): string {
  const status = fieldStatus(frame, given.path);
  const tag = new StartTag('input', given).optional('id', idOf(given, status)).optional('name', status.expression);
  tag.common([], status).set('type', 'hidden').flag('disabled', isOn(given, 'disabled'));
  return tag.set('value', display(status.value)).alone();
}

export function textarea(frame: Frame, given: TagAttributes): string {
  const status = fieldStatus(frame, given.path);
  const tag = new StartTag('textarea', given).control(idOf(given, status), status, OF_TEXTAREAS).copy(OF_TEXTAREAS);
  // Browsers drop the first line end, which must not be the value's own.
  return tag.around(`\r\n${escapeHtml(plainTextOf(display(status.value)))}`);
}

export function label(frame: Frame, given: TagAttributes): OpenElement {
  const status = fieldStatus(frame, given.path);
  const tag = new StartTag('label', given).optional('for', given.for ?? idOf({}, status)).copy(['id']);
  return { start: tag.common(['for'], status).open(), end: '</label>' };
}

export function button(_frame: Frame, given: TagAttributes): OpenElement {
  const tag = new StartTag('button', given).copy(['id', 'name']).common(['value']).set('type', 'submit');
  return {
    start: tag
      .set('value', given.value ?? 'Submit')
      .flag('disabled', isOn(given, 'disabled'))
      .open(),
    end: '</button>',
  };
}

/** For `form:errors` with a body. */
export function errorMessages(frame: Frame, given: TagAttributes): Text[] {
  return fieldStatus(frame, given.path).errorMessages;
}

export function errors(frame: Frame, given: TagAttributes): string {
  const status = fieldStatus(frame, given.path);
  if (!status.error) return '';
  const isWholeForm = status.expression === '' || status.expression === '*';
  const id = given.id ?? `${isWholeForm ? status.path.split('.')[0]! : toText(idOf({}, status))}.errors`;
  const messages = status.errorMessages.map((message) => contentHtml(message, given));
  const tag = new StartTag(wrapperOf(given), given).optional('id', id).common(['element', 'delimiter']);
  return tag.around(messages.join(given.delimiter == null ? '<br/>' : contentHtml(given.delimiter)));
}
