/** As a string literal that any place in a page can hold, in any encoding. */
const quoted = (text: string) =>
  `'${text.replace(/[^\w .,:()=[\]/+*!?-]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)}'`;

/** An expression that throws, with the Java beside it as a comment. With no reason, just the comment. */
export function notPorted(reason: string | null, java?: string): string {
  const comment = java === undefined ? '' : `/* ${java.replaceAll('*/', '* /').replaceAll('%>', '% >')} */`;
  return reason === null ? comment : `java.notPorted(${quoted(reason)}) ${comment}`.trimEnd();
}

/** A scriptlet that throws, with a part of a page beside it as a comment. */
export const notPortedPart = (reason: string, part: string): string =>
  `<% ${notPorted(reason)}; %><%--${part.replaceAll('--%>', '-- %>')} --%>`;
