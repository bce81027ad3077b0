// Authors who come from EJS expect the model's members and EJS's helpers, but a scriptlet sees only declared names.
const UNDEFINED_IN_PAGE =
  /^ReferenceError: ([\p{ID_Continue}$]+) is not defined(?=\n +at .*\.(?:[jt]spf?|tagf?):\d+:\d+\)?$)/mu;

const INSTEAD = new Map([
  ['include', 'Write <%@ include file="part.tspf" %>, or <jsp:include page="part.tsp"/>.'],
  ['locals', 'Declare what the page reads, as in <%@ model { title?: string } %>, and use the bare name.'],
  ['require', 'Import in a declaration: <%! import fs from "node:fs"; %>.'],
]);

/** Adds the fix to the message of the error for an undeclared name, once its stack has been mapped to a page. */
export function explainUnknownName(error: unknown, isAttribute: (name: string) => boolean): void {
  if (!(error instanceof ReferenceError)) return;
  const [head, name] = UNDEFINED_IN_PAGE.exec(error.stack ?? '') ?? [];
  if (head === undefined || name === undefined) return;
  const hint = isAttribute(name)
    ? `A scriptlet sees an attribute once it is declared, as in <%@ model { ${name}: unknown } %>; \${${name}} needs no declaration.`
    : INSTEAD.get(name);
  if (hint === undefined) return;
  error.stack = error.stack!.replace(head, () => `${head}. ${hint}`);
  error.message += `. ${hint}`;
}
