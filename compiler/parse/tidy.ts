import type { Node } from './tree.ts';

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
      }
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

function trimEnds(body: Node[]): Node[] {
  return body.flatMap((node, index): Node[] => {
    if (node.type !== 'text') return [node];
    let { text } = node;
    if (index === 0) text = text.trimStart();
    if (index === body.length - 1) text = text.trimEnd();
    return text === '' ? [] : [{ ...node, text }];
  });
}
