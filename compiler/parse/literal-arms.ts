// In `${on ? 'class="hot"' : ''}` the arms are the author's text, not data, so they become template text.
import type { Expression as ScriptExpression } from 'acorn';
import type { Expression } from './el/tree.ts';
import type { El, Node, Script } from './tree.ts';
import { tryParseExpression } from './typescript.ts';

export function outputOf(value: El | Script): Node {
  const whole: Node = { type: 'output', value, span: value.span };
  if (value.type === 'el') {
    const { expression } = value;
    // `${'$'}{name}` is an old way to leave a `${` to the browser.
    const isQuoting = expression.type === 'literal' && /^[$#]\{?$/.test(String(expression.value));
    return isQuoting || expression.type === 'conditional' ? fromEl(expression) : whole;
  }
  const expression = value.code.includes('?') ? tryParseExpression(value.code) : undefined;
  const node = expression && fromScript(expression, value);
  return node?.type === 'conditional' ? node : whole;
}

function fromEl(expression: Expression): Node {
  const { span } = expression;
  if (expression.type === 'literal' && typeof expression.value === 'string') {
    return { type: 'text', text: expression.value, span };
  }
  const value: El = { type: 'el', expression, span };
  if (expression.type !== 'conditional') return { type: 'output', value, span };
  const { test, consequent, alternate } = expression;
  return choose(value, { type: 'el', expression: test, span: test.span }, fromEl(consequent), fromEl(alternate));
}

function fromScript(expression: ScriptExpression, whole: Script): Node {
  const partOf = ({ start, end }: ScriptExpression): Script => ({
    type: 'script',
    code: whole.code.slice(start, end),
    span: whole.span.source.span(whole.span.start + start, whole.span.start + end),
  });
  const value = partOf(expression);
  const { span } = value;
  if (expression.type === 'ParenthesizedExpression') return fromScript(expression.expression, whole);
  if (expression.type === 'Literal' && typeof expression.value === 'string') {
    return { type: 'text', text: expression.value, span };
  }
  if (expression.type !== 'ConditionalExpression') return { type: 'output', value, span };
  const { test, consequent, alternate } = expression;
  return choose(value, partOf(test), fromScript(consequent, whole), fromScript(alternate, whole));
}

function choose(value: El | Script, test: El | Script, consequent: Node, alternate: Node): Node {
  const { span } = value;
  if (consequent.type === 'output' && alternate.type === 'output') return { type: 'output', value, span };
  const bodyOf = (arm: Node) => (arm.type === 'text' && arm.text === '' ? [] : [arm]);
  return { type: 'conditional', test, arms: [bodyOf(consequent), bodyOf(alternate)], span };
}
