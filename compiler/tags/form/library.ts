import { compileError } from '../../compile-error.ts';
import { call, quote, ts, type Code } from '../../generate/code.ts';
import type { Generator } from '../../generate/generator.ts';
import { generatePieces } from '../../generate/template.ts';
import { ancestorOf, type Element } from '../../parse/tree.ts';
import { ANY, libraryOf, REQUIRED, type TagDefinition } from '../definition.ts';
import { hasBody } from '../fmt/shared.ts';
import { requireMarkup, requireSameContext } from '../in-markup.ts';
import { nestedPath } from '../spring/binding.ts';
import { givenTo } from './attributes.ts';

type AttributeSpecs = TagDefinition['attributes'];
type Generate = TagDefinition['generate'];

function formTag(attributes: AttributeSpecs, body: 'none' | 'inline', generate: Generate): TagDefinition {
  return {
    attributes,
    dynamicAttributes: true,
    body,

    generate(element, g) {
      // Under spring:nestedPath a path starts elsewhere.
      const owner = ancestorOf(element, (tag) => tag === formElement || tag === nestedPath);
      if (owner?.tag === formElement) g.tagCode.checkFormPath(element, owner);
      generate(element, g);
    },

    validate(element) {
      for (const { name, span } of element.attributes.values()) {
        if (!/^[\w:@.-]+$/.test(name))
          throw compileError('TSP_BAD_ATTRIBUTE', span, 'A name', name, 'letters, digits and "_:@.-"');
      }
    },

    follow(element, context, follower) {
      requireMarkup(element, context, follower);
      const end = follower.branch(element.span, [() => follower.body(element.body, context), () => context]);
      return requireSameContext(element, context, end);
    },
  };
}

/** The call of `writer`, which writes the HTML element `tag`, or its start. */
function writing(writer: string, tag: string, element: Element, g: Generator): Code {
  const varying = [...element.attributes.values()].filter(({ value }) => value.type !== 'literal');
  const planned = g.module.ownConstant(
    `${tag}Tag`,
    call('new $tsp.FormTag', ...varying.map(({ name }) => quote(name))),
  );
  return call(`$tsp.${writer}`, '$page', planned, givenTo(element, tag, g));
}

function whole(writer: string, tag: string): Generate {
  return (element, g) => g.line(ts`${writing(writer, tag, element, g)};`);
}

function around(writer: string, tag: string): Generate {
  return (element, g) => {
    whole(writer, tag)(element, g);
    g.block('{', () => g.body(element.body));
    generatePieces([`</${tag}>`], g);
  };
}

/** For an element that the tags in its body depend on. */
function enclosing(writer: string, tag: string): Generate {
  return (element, g) => {
    const open = g.hold(tag, writing(writer, tag, element, g));
    if (tag === 'select' && element.attributes.has('items')) g.line(`${open}.leave();`);
    else g.bodyThen(element.body, [`${open}.leave();`]);
    g.line(`${open}.end();`);
  };
}

const PATH = { path: REQUIRED };
const ITEMS = { path: REQUIRED, items: REQUIRED };

const option: Generate = (element, g) => {
  if (!hasBody(element)) return whole('formSelect.option', 'option')(element, g);
  const open = g.hold('option', writing('formSelect.startOption', 'option', element, g));
  g.tagCode.bodyWith(element, { value: `${open}.value`, displayValue: `${open}.displayValue` });
  generatePieces(['</option>'], g);
};

const errors: Generate = (element, g) => {
  if (!hasBody(element)) return whole('formFields.errors', 'span')(element, g);
  const messages = g.hold('messages', call('$tsp.formFields.errorMessages', '$page', givenTo(element, 'span', g)));
  g.block(`if (${messages}.length > 0) {`, () => g.tagCode.bodyWith(element, { messages }));
};

const formElement: TagDefinition = formTag({}, 'inline', enclosing('startForm', 'form'));

/** Spring's `form:` library. */
export const form = libraryOf({
  form: formElement,
  input: formTag(PATH, 'none', whole('formFields.input', 'input')),
  password: formTag(PATH, 'none', whole('formFields.password', 'input')),
  hidden: formTag(PATH, 'none', whole('formFields.hidden', 'input')),
  textarea: formTag(PATH, 'none', whole('formFields.textarea', 'textarea')),
  label: formTag(PATH, 'inline', around('formFields.startLabel', 'label')),
  button: formTag({}, 'inline', around('formFields.startButton', 'button')),
  checkbox: formTag(PATH, 'none', whole('formBoxes.checkbox', 'input')),
  checkboxes: formTag(ITEMS, 'none', whole('formBoxes.checkboxes', 'input')),
  radiobutton: formTag(PATH, 'none', whole('formBoxes.radiobutton', 'input')),
  radiobuttons: formTag(ITEMS, 'none', whole('formBoxes.radiobuttons', 'input')),
  select: formTag(PATH, 'inline', enclosing('formSelect.startSelect', 'select')),
  option: formTag({ value: REQUIRED }, 'inline', option),
  options: formTag({ items: ANY }, 'none', whole('formSelect.options', 'option')),
  errors: formTag({ path: ANY }, 'inline', errors),
});
