// Checkboxes and radio buttons.
import { runtimeError } from '../../support/errors/index.ts';
import { describe } from '../../page/el/values.ts';
import type { Frame } from '../../page/frame.ts';
import { display, fieldStatus, type BindStatus } from './bind-status.ts';
import { choicesOf, chosenIn, isSeveral, ITEM_ATTRIBUTES, nextId, type Choice } from './choices.ts';
import { contentHtml, hiddenInput, idOf, isOn, StartTag, wrapperOf, type TagAttributes } from './start-tag.ts';

type Type = 'checkbox' | 'radio';

const OWN = ['value', 'label', 'element', 'delimiter', ...ITEM_ATTRIBUTES];

function box(
  type: Type,
  given: TagAttributes,
  status: BindStatus,
  id: unknown,
  choice: Choice,
  isChecked: boolean,
): string {
  const tag = new StartTag('input', given).control(id, status, OWN).set('type', type);
  const html = tag.set('value', display(choice.value)).flag('checked', isChecked).alone();
  return choice.label == null
    ? html
    : html + new StartTag('label').set('for', id).around(contentHtml(choice.label, given));
}

/** A browser sends nothing for a box that is not ticked, so this tells binding that the field was on the form. */
function marker(given: TagAttributes, status: BindStatus): string {
  return isOn(given, 'disabled') ? '' : hiddenInput(`_${status.expression}`, 'on');
}

export function checkbox(frame: Frame, given: TagAttributes): string {
  const status = fieldStatus(frame, given.path);
  const bound = status.value;
  const isSwitch = typeof bound === 'boolean' || !('value' in given);
  if (isSwitch && isSeveral(bound) && !status.errors?.hasErrors()) {
    throw runtimeError('TSP_BAD_TAG_VALUE', 'form:checkbox with no value', 'a boolean field', describe(bound));
  }
  const isChosen = chosenIn(bound);
  const isChecked = isSwitch ? ['true', 'on', '1'].some(isChosen) : isChosen(given.value);
  const choice = { value: isSwitch ? 'true' : given.value, label: given.label };
  return (
    box('checkbox', given, status, given.id ?? nextId(frame, idOf({}, status)), choice, isChecked) +
    marker(given, status)
  );
}

export function radiobutton(frame: Frame, given: TagAttributes): string {
  const status = fieldStatus(frame, given.path);
  const { value, label } = given;
  return box(
    'radio',
    given,
    status,
    given.id ?? nextId(frame, idOf({}, status)),
    { value, label },
    chosenIn(status.value)(value),
  );
}

function group(type: Type, frame: Frame, given: TagAttributes, status: BindStatus): string {
  const isChosen = chosenIn(status.value, given.itemValue);
  const element = wrapperOf(given);
  const boxes = choicesOf(given).map((choice, index) => {
    const html = box(type, given, status, nextId(frame, idOf(given, status)), choice, isChosen(choice.value));
    return `<${element}>${index === 0 ? '' : contentHtml(given.delimiter)}${html}</${element}>`;
  });
  return boxes.join('');
}

export function checkboxes(frame: Frame, given: TagAttributes): string {
  const status = fieldStatus(frame, given.path);
  return group('checkbox', frame, given, status) + marker(given, status);
}

export function radiobuttons(frame: Frame, given: TagAttributes): string {
  return group('radio', frame, given, fieldStatus(frame, given.path));
}
