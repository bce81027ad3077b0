import { runtimeError } from '../../support/errors/index.ts';
import { toText } from '../../page/el/coerce.ts';
import { setForBody } from '../../page/format/settings.ts';
import type { Frame } from '../../page/frame.ts';
import { REQUEST_SCOPE } from '../../page/scopes.ts';
import { BindStatus, display, fieldStatus } from './bind-status.ts';
import { choicesOf, chosenIn, isSeveral, ITEM_ATTRIBUTES, nextId } from './choices.ts';
import {
  contentHtml,
  hiddenInput,
  idOf,
  isOn,
  StartTag,
  type EnclosingElement,
  type TagAttributes,
  type OpenElement,
} from './start-tag.ts';

const ENCLOSING_SELECT = 'tspages.spring.select';
const OF_SELECTS = [...ITEM_ATTRIBUTES, 'multiple', 'size'];
const OF_OPTIONS = [...ITEM_ATTRIBUTES, 'value', 'label'];

export function select(frame: Frame, given: TagAttributes): EnclosingElement {
  const status = fieldStatus(frame, given.path);
  const marker = `_${status.expression}`;
  // A single submitted choice is a string, so after errors only the hidden marker shows that the list was multiple.
  const wasMultiple = status.errors?.hasErrors() === true && frame.run.request.getParameter(marker) !== null;
  const isMultiple = given.multiple == null ? isSeveral(status.value) || wasMultiple : isOn(given, 'multiple');
  const tag = new StartTag('select', given).control(idOf(given, status), status, OF_SELECTS);
  const { items, itemValue, itemLabel, htmlEscape } = given;
  return {
    start:
      tag.flag('multiple', isMultiple).copy(['size']).open() +
      optionList(frame, { items, itemValue, itemLabel, htmlEscape }, status),
    // A disabled list sends nothing, which must not clear the field.
    end: `</select>${isMultiple && !isOn(given, 'disabled') ? hiddenInput(marker, '1') : ''}`,
    leave: setForBody(frame, ENCLOSING_SELECT, status, REQUEST_SCOPE),
  };
}

function enclosingStatus(frame: Frame): BindStatus {
  const status = frame.run.request.getAttribute(ENCLOSING_SELECT);
  if (status instanceof BindStatus) return status;
  throw runtimeError('TSP_OPTION_OUTSIDE_SELECT');
}

function optionTag(
  given: TagAttributes,
  status: BindStatus,
  id: unknown,
  value: unknown,
  isSelected: boolean,
): StartTag {
  const tag = new StartTag('option', given).optional('id', id).common(OF_OPTIONS, status).set('value', display(value));
  return tag.flag('selected', isSelected).flag('disabled', isOn(given, 'disabled'));
}

function optionList(frame: Frame, given: TagAttributes, status: BindStatus): string {
  const isChosen = chosenIn(status.value, given.itemValue);
  const list = choicesOf(given).map(({ value, label }) => {
    const id = toText(given.id) && nextId(frame, given.id);
    return optionTag(given, status, id, value, isChosen(value)).around(contentHtml(label, given));
  });
  return list.join('');
}

export function options(frame: Frame, given: TagAttributes): string {
  return optionList(frame, given, enclosingStatus(frame));
}

/** An option whose label is its body. */
export function optionAround(
  frame: Frame,
  given: TagAttributes,
): OpenElement & Record<'value' | 'displayValue', unknown> {
  const status = enclosingStatus(frame);
  return {
    start: optionTag(given, status, given.id, given.value, chosenIn(status.value)(given.value)).open(),
    end: '</option>',
    value: given.value,
    displayValue: display(given.value),
  };
}

export function option(frame: Frame, given: TagAttributes): string {
  const { start, end } = optionAround(frame, given);
  return start + contentHtml(given.label ?? display(given.value), given) + end;
}
