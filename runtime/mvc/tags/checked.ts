// Checkboxes and radio buttons.
import { runtimeError } from '../../support/errors/index.ts';
import { describe } from '../../page/el/values.ts';
import type { Frame } from '../../page/frame.ts';
import { isOn, wrapperOf, writeContent, type TagAttributes } from './attributes.ts';
import { BindStatus, classOf, display, fieldStatus } from './bind-status.ts';
import { choicesOf, chosenIn, isSeveral, ITEM_ATTRIBUTES, nextId, type Choice } from './choices.ts';
import { control, ID, IS_ON, slot, VALUE, type Layout } from './layout.ts';
import { StartTag, writeHidden, type FormTag } from './start-tag.ts';

const OWN = ['value', 'label', 'element', 'delimiter', ...ITEM_ATTRIBUTES];

const boxLayout =
  (type: string): Layout =>
  (given) => [
    ...control(given, OWN),
    slot('type', 'always', { text: type }),
    slot('value', 'always', VALUE),
    slot('checked', 'flag', IS_ON),
  ];
const [CHECKBOX, RADIO] = [boxLayout('checkbox'), boxLayout('radio')];
const LABEL = new StartTag('label', [slot('for', 'always', ID)], '>');

/** Gives the function that writes one of the tag's boxes. */
function boxesOf({ run: { writer } }: Frame, tag: FormTag, given: TagAttributes, layout: Layout, status: BindStatus) {
  const start = tag.start('input', layout, '/>', given);
  const cssClass = classOf(given, status);
  return (id: unknown, { value, label }: Choice, isChecked: boolean): void => {
    start.write(writer, given, [id, status.expression, cssClass, display(value), isChecked]);
    if (label == null) return;
    LABEL.write(writer, given, [id]);
    writeContent(writer, label, given.htmlEscape);
    writer.element('</label>');
  };
}

/** A browser sends nothing for a box that is not ticked, so this tells binding that the field was on the form. */
function writeMarker({ run }: Frame, given: TagAttributes, status: BindStatus): void {
  if (!isOn(given.disabled, 'disabled')) writeHidden(run.writer, `_${status.expression}`, 'on');
}

export function checkbox(frame: Frame, tag: FormTag, given: TagAttributes): void {
  const status = fieldStatus(frame, given.path);
  const bound = status.value;
  const isSwitch = typeof bound === 'boolean' || !('value' in given);
  if (isSwitch && isSeveral(bound) && !status.errors?.hasErrors()) {
    throw runtimeError('TSP_BAD_TAG_VALUE', 'form:checkbox with no value', 'a boolean field', describe(bound));
  }
  const isChosen = chosenIn(bound);
  const isChecked = isSwitch ? ['true', 'on', '1'].some(isChosen) : isChosen(given.value);
  const choice = { value: isSwitch ? 'true' : given.value, label: given.label };
  boxesOf(frame, tag, given, CHECKBOX, status)(given.id ?? nextId(frame, BindStatus.idOf(status)), choice, isChecked);
  writeMarker(frame, given, status);
}

export function radiobutton(frame: Frame, tag: FormTag, given: TagAttributes): void {
  const status = fieldStatus(frame, given.path);
  const { value, label } = given;
  const id = given.id ?? nextId(frame, BindStatus.idOf(status));
  boxesOf(frame, tag, given, RADIO, status)(id, { value, label }, chosenIn(status.value)(value));
}

function group(frame: Frame, tag: FormTag, given: TagAttributes, layout: Layout, status: BindStatus): void {
  const { writer } = frame.run;
  const isChosen = chosenIn(status.value, given.itemValue);
  const element = wrapperOf(given);
  const [opening, closing] = [`<${element}>`, `</${element}>`];
  const writeBox = boxesOf(frame, tag, given, layout, status);
  for (const [index, choice] of choicesOf(given).entries()) {
    writer.element(opening);
    if (index > 0) writeContent(writer, given.delimiter);
    writeBox(nextId(frame, given.id ?? BindStatus.idOf(status)), choice, isChosen(choice.value));
    writer.element(closing);
  }
}

export function checkboxes(frame: Frame, tag: FormTag, given: TagAttributes): void {
  const status = fieldStatus(frame, given.path);
  group(frame, tag, given, CHECKBOX, status);
  writeMarker(frame, given, status);
}

export function radiobuttons(frame: Frame, tag: FormTag, given: TagAttributes): void {
  group(frame, tag, given, RADIO, fieldStatus(frame, given.path));
}
