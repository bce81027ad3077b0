import { isBlank, type Node, type Script } from './tree.ts';
import { separatorBetween } from './typescript.ts';

/** As in Tomcat: white space goes if all that follows it is a `<` or the next JSP element. */
const TRIMMED = /^[ \t\r\n]+(?=<|$)/;

/** Applies `trimDirectiveWhitespaces` and `trim`, and joins the text that comments and directives had split. */
export function tidy(body: Node[], trimsWhitespace: boolean): Node[] {
  const nodes: Node[] = [];
  for (const node of body) {
    if (node.type !== 'text') {
      if (node.type === 'element') {
        node.body = tidy(node.body, trimsWhitespace && !node.tag.keepsWhitespace);
        for (const { value } of node.attributes.values()) {
          if (value.type !== 'content') continue;
          value.body = tidy(value.body, trimsWhitespace);
          if (value.trim) value.body = trimEnds(value.body);
        }
        node.tag.expand?.(node);
        const replacement = node.tag.replace?.(node);
        if (replacement !== undefined) {
          nodes.push(
            ...tidy([...nodes.splice(nodes.at(-1)?.type === 'text' ? -1 : nodes.length), ...replacement], false),
          );
          continue;
        }
      }
      if (node.type === 'scriptlet') prepareFor(node.script, nodes);
      nodes.push(node);
      continue;
    }
    const text = trimsWhitespace ? node.text.replace(TRIMMED, '') : node.text;
    const previous = nodes.at(-1);
    if (previous?.type === 'text') nodes[nodes.length - 1] = { ...previous, text: previous.text + text };
    else if (text !== '') nodes.push({ ...node, text });
  }
  return nodes;
}

/** Fixes up the end of `nodes`, so that the scriptlet's code can follow it. */
function prepareFor(script: Script, nodes: Node[]): void {
  const [head, last] = [nodes.at(-2), nodes.at(-1)];
  if (last?.type === 'scriptlet') {
    const separator = separatorBetween(last.script, script);
    if (separator) nodes.push({ type: 'scriptlet', script: separator, span: separator.span });
  }
  // Nothing can run between `switch (x) {` and its first case, so a line end there is only layout.
  const isFirstCase = head?.type === 'scriptlet' && /^\s*(case|default)\b/.test(script.code);
  if (isFirstCase && isBlank(last!) && /\bswitch\s*\([^{}]*\)\s*\{$/.test(head.script.code.trimEnd().slice(-400)))
    nodes.pop();
}

function trimEnds(body: Node[]): Node[] {
  return body.flatMap((node, index): Node[] => {
    if (node.type !== 'text') return [node];
    let { text } = node;
    if (index === 0) text = text.trimStart();
    if (index === body.length - 1) text = text.trimEnd();
    return text === '' ? [] : [{ ...node, text }];
  });
}
