import { runtimeError } from '../../support/errors/index.ts';
import { toText } from '../../page/el/coerce.ts';
import { setForBody } from '../../page/format/settings.ts';
import type { Frame } from '../../page/frame.ts';
import { REQUEST_SCOPE } from '../../page/scopes.ts';
import { elementPart } from '../../page/template-text.ts';
import { isOn, writeContent, type EnclosingElement, type TagAttributes } from './attributes.ts';
import { BindStatus, classOf, display, fieldStatus } from './bind-status.ts';
import { choicesOf, chosenIn, isSeveral, ITEM_ATTRIBUTES, nextId } from './choices.ts';
import { common, control, ID, IS_ON, slot, VALUE, type Layout } from './layout.ts';
import { StartTag, writeHidden, type FormTag } from './start-tag.ts';

const ENCLOSING_SELECT = 'tspages.spring.select';
const END_OF_OPTION = elementPart('</option>');

const SELECT: Layout = (given) => [
  ...control(given, [...ITEM_ATTRIBUTES, 'multiple', 'size']),
  slot('multiple', 'flag', IS_ON),
  slot('size', 'optional'),
];

const OPTION: Layout = (given) => [
  ...('id' in given ? [slot('id', 'optional', ID)] : []),
  ...common(given, [...ITEM_ATTRIBUTES, 'value', 'label']),
  slot('value', 'always', VALUE),
  slot('selected', 'flag', IS_ON),
  slot('disabled', 'flag'),
];
const PLAIN_OPTION = new StartTag('option', OPTION({}), '>');

export function startSelect(frame: Frame, tag: FormTag, given: TagAttributes): EnclosingElement {
  const { writer, request } = frame.run;
  const status = fieldStatus(frame, given.path);
  const marker = `_${status.expression}`;
  // A single submitted choice is a string, so after errors only the hidden marker shows that the list was multiple.
  const wasMultiple = status.errors?.hasErrors() === true && request.getParameter(marker) !== null;
  const isMultiple = given.multiple == null ? isSeveral(status.value) || wasMultiple : isOn(given.multiple, 'multiple');
  const { items, itemValue, itemLabel, htmlEscape } = given;
  // Before anything is written, so that a caught error leaves no open element.
  const writeOptions = prepareOptions(frame, PLAIN_OPTION, { items, itemValue, itemLabel, htmlEscape }, status);
  tag
    .start('select', SELECT, '>', given)
    .write(writer, given, [
      given.id ?? BindStatus.idOf(status),
      status.expression,
      classOf(given, status),
      null,
      isMultiple,
    ]);
  writeOptions();
  return {
    leave: setForBody(frame, ENCLOSING_SELECT, status, REQUEST_SCOPE),
    end() {
      writer.element('</select>');
      // A disabled list sends nothing, which must not clear the field.
      if (isMultiple && !isOn(given.disabled, 'disabled')) writeHidden(writer, marker, '1');
    },
  };
}

function enclosingStatus(frame: Frame): BindStatus {
  const status = frame.run.request.getAttribute(ENCLOSING_SELECT);
  if (status instanceof BindStatus) return status;
  throw runtimeError('TSP_OPTION_OUTSIDE_SELECT');
}

/** Reads the items, and gives the function that writes them. */
function prepareOptions(frame: Frame, start: StartTag, given: TagAttributes, status: BindStatus): () => void {
  const { writer } = frame.run;
  const isChosen = chosenIn(status.value, given.itemValue);
  const [id, cssClass] = [toText(given.id), classOf(given, status)];
  const { htmlEscape } = given;
  const choices = choicesOf(given);
  return () => {
    for (const { value, label } of choices) {
      start.write(writer, given, [id && nextId(frame, id), null, cssClass, display(value), isChosen(value)]);
      writeContent(writer, label, htmlEscape);
      writer.elementPart(END_OF_OPTION);
    }
  };
}

export function options(frame: Frame, tag: FormTag, given: TagAttributes): void {
  prepareOptions(frame, tag.start('option', OPTION, '>', given), given, enclosingStatus(frame))();
}

/** For an option whose label is its body. Gives the attributes that the body sees. */
export function startOption(
  frame: Frame,
  tag: FormTag,
  given: TagAttributes,
): Record<'value' | 'displayValue', unknown> {
  const status = enclosingStatus(frame);
  const { id, value } = given;
  const displayValue = display(value);
  tag
    .start('option', OPTION, '>', given)
    .write(frame.run.writer, given, [id, null, classOf(given, status), displayValue, chosenIn(status.value)(value)]);
  return { value, displayValue };
}

export function option(frame: Frame, tag: FormTag, given: TagAttributes): void {
  const { writer } = frame.run;
  const { displayValue } = startOption(frame, tag, given);
  writeContent(writer, given.label ?? displayValue, given.htmlEscape);
  writer.elementPart(END_OF_OPTION);
}
