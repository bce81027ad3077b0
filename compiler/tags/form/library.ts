import { compileError } from '../../compile-error.ts';
import { call, ts, type Code } from '../../generate/code.ts';
import type { Generator } from '../../generate/generator.ts';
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

const build = (builder: string, tag: string, element: Element, g: Generator): Code =>
  call(`$tsp.${builder}`, '$page', givenTo(element, tag, g));

/** Writes what `builder` gives. `tag` is the HTML element that gets the attributes. */
function whole(builder: string, tag: string): Generate {
  return (element, g) => g.line(ts`$out.element(${build(builder, tag, element, g)});`);
}

/** Writes the start that `builder` gives, the body, and the end. */
function around(builder: string, tag: string, body?: (element: Element, g: Generator, open: string) => void): Generate {
  return (element, g) => {
    const open = g.hold(tag, build(builder, tag, element, g));
    g.line(`$out.element(${open}.start);`);
    if (body) body(element, g, open);
    else g.block('{', () => g.body(element.body));
    g.line(`$out.element(${open}.end);`);
  };
}

const bodyThenLeave = (element: Element, g: Generator, open: string) => g.bodyThen(element.body, [`${open}.leave();`]);

const PATH = { path: REQUIRED };
const ITEMS = { path: REQUIRED, items: REQUIRED };

const select = around('formSelect.select', 'select', (element, g, open) => {
  if (element.attributes.has('items')) g.line(`${open}.leave();`);
  else bodyThenLeave(element, g, open);
});

const optionWithBody = around('formSelect.optionAround', 'option', (element, g, open) =>
  g.tagCode.bodyWith(element, { value: `${open}.value`, displayValue: `${open}.displayValue` }),
);

const option: Generate = (element, g) =>
  (hasBody(element) ? optionWithBody : whole('formSelect.option', 'option'))(element, g);

const errors: Generate = (element, g) => {
  if (!hasBody(element)) return whole('formFields.errors', 'span')(element, g);
  const messages = g.hold('messages', build('formFields.errorMessages', 'span', element, g));
  g.block(`if (${messages}.length > 0) {`, () => g.tagCode.bodyWith(element, { messages }));
};

const formElement: TagDefinition = formTag({}, 'inline', around('form', 'form', bodyThenLeave));

/** Spring's `form:` library. */
export const form = libraryOf({
  form: formElement,
  input: formTag(PATH, 'none', whole('formFields.input', 'input')),
  password: formTag(PATH, 'none', whole('formFields.password', 'input')),
  hidden: formTag(PATH, 'none', whole('formFields.hidden', 'input')),
  textarea: formTag(PATH, 'none', whole('formFields.textarea', 'textarea')),
  label: formTag(PATH, 'inline', around('formFields.label', 'label')),
  button: formTag({}, 'inline', around('formFields.button', 'button')),
  checkbox: formTag(PATH, 'none', whole('formBoxes.checkbox', 'input')),
  checkboxes: formTag(ITEMS, 'none', whole('formBoxes.checkboxes', 'input')),
  radiobutton: formTag(PATH, 'none', whole('formBoxes.radiobutton', 'input')),
  radiobuttons: formTag(ITEMS, 'none', whole('formBoxes.radiobuttons', 'input')),
  select: formTag(PATH, 'inline', select),
  option: formTag({ value: REQUIRED }, 'inline', option),
  options: formTag({ items: ANY }, 'none', whole('formSelect.options', 'option')),
  errors: formTag({ path: ANY }, 'inline', errors),
});
