import type { CompileErrorCode } from '../runtime/support/errors/codes.ts';
import { suggest } from './suggest.ts';

type Explanation = [message: string, hint: string];

const SILENCE = 'If something else answers it, write tspages-ignore in a comment on the line above.';

/** Everything that the compiler can say about a page: what is wrong, and the way out. */
export const compilerErrors = {
  // Reading files
  TSP_INVALID_BYTES: (charset: string, directive: string) => [
    `These bytes are not valid ${charset}.`,
    `Save the file as UTF-8, or declare its encoding: <%@ ${directive} pageEncoding="windows-1252" %>.`,
  ],
  TSP_UNKNOWN_ENCODING: (name: string) => [
    `${name} is not a known encoding.`,
    'pageEncoding and charset take names such as UTF-8, ISO-8859-1, Cp1252, GBK or Shift_JIS.',
  ],
  TSP_SOURCE_TOO_LARGE: (limit: number) => [
    `The page, with its includes, is larger than ${limit} bytes.`,
    'Move content to a static file and use jsp:include, or raise pages.maxSourceBytes.',
  ],
  TSP_TOO_DEEP: (limit: number) => [
    `This is nested more than ${limit} deep.`,
    'Split it up, or raise pages.maxNesting.',
  ],
  TSP_FILE_NOT_FOUND: (path: string, neighbours: string[]) => [
    `There is no file at ${path}.`,
    suggest(path.slice(path.lastIndexOf('/') + 1), neighbours) ||
      'A path starts at the document root if it begins with /, and otherwise at this file.',
  ],
  TSP_IMPORT_NOT_FOUND: (path: string) => [
    `There is no module at ${path}.`,
    'A relative import starts from the file that it is written in.',
  ],
  TSP_INCLUDE_CYCLE: (path: string) => [
    `${path} includes itself.`,
    'For recursion use a tag file or jsp:include, which run when the page does.',
  ],

  // Syntax
  TSP_UNCLOSED: (what: string, closing: string) => [`This ${what} is never closed.`, `End it with ${closing}`],
  TSP_MISMATCHED_END: (found: string, open: string, where: string) => [
    `Found </${found}>, but <${open}> from ${where} is still open.`,
    `Close it first with </${open}>, or write it as <${open} … />.`,
  ],
  TSP_STRAY_END: (name: string) => [
    `</${name}> has no start tag in this file.`,
    'Remove it. A tag cannot start in one file and end in another; a layout tag file does that job.',
  ],
  TSP_UNQUOTED_ATTRIBUTE: (name: string) => [
    `The attribute ${name} needs a quoted value.`,
    `Write ${name}="…", also around an expression.`,
  ],
  TSP_MIXED_ATTRIBUTE: () => [
    '<%= %> must be the whole value of an attribute.',
    'Join the text inside the expression, or use ${…}, which can be mixed with text.',
  ],
  TSP_REPEATED: (what: string) => [`${what} is given twice.`, 'Remove one of them.'],
  TSP_EL_SYNTAX: (expected: string, found: string) => [
    `Expected ${expected}, but found ${found}.`,
    found === '=>'
      ? 'A lambda in EL is written x -> x + 1. If this belongs to a script for the browser, write \\${.'
      : 'Inside ${…} the language is EL. If this belongs to a script for the browser, write \\${.',
  ],
  TSP_EL_NOT_ASSIGNABLE: () => ['Only a name or a member can be assigned to.', 'To compare, write ==.'],

  // Directives, tags and functions
  TSP_UNKNOWN_DIRECTIVE: (name: string, known: string[]) => [`There is no ${name} directive.`, suggest(name, known)],
  TSP_UNKNOWN_TAG: (prefix: string, name: string, known: string[]) => [
    `There is no tag ${prefix}:${name}.`,
    /^else/i.test(name)
      ? 'Use c:choose with c:when and c:otherwise.'
      : /^[jt]sp:(root|output)$/.test(`${prefix}:${name}`)
        ? 'JSP documents are not supported. Remove this element, and declare libraries with <%@ taglib %>.'
        : suggest(name, known, `${prefix}:`) || `Create ${name}.tag in the folder that tagdir names.`,
  ],
  TSP_UNKNOWN_ATTRIBUTE: (owner: string, name: string, known: string[]) => [
    `${owner} has no attribute ${name}.`,
    suggest(name, known) || 'It takes none.',
  ],
  TSP_UNKNOWN_FUNCTION: (prefix: string, name: string, known: string[]) => [
    `There is no function ${prefix}:${name}.`,
    suggest(name, known, `${prefix}:`) || `The library behind ${prefix} has only tags.`,
  ],
  TSP_UNKNOWN_PREFIX: (prefix: string) => [
    `No library has the prefix ${prefix}.`,
    `Declare it above: <%@ taglib prefix="${prefix}" uri="…" %>.`,
  ],
  TSP_UNKNOWN_LIBRARY: (uri: string) => [
    `No tag library is known as ${uri}.`,
    'Give the relative path of a module or the name of an installed package, or bind the URI in pages.taglibs.',
  ],
  TSP_UNSUPPORTED: (what: string, instead: string) => [`${what} is not supported.`, instead],
  TSP_MISSING_ATTRIBUTE: (owner: string, name: string) => [`${owner} needs the attribute ${name}.`, 'Add it.'],
  TSP_BAD_ATTRIBUTE: (name: string, found: string, expected: string) => [
    `${name} cannot be "${found}".`,
    `It takes ${expected}.`,
  ],
  TSP_NOT_LITERAL: (name: string) => [`${name} cannot hold an expression.`, 'Write it as plain text.'],
  TSP_CONFLICT: (first: string, second: string) => [`${first} does not go with ${second}.`, 'Keep one of them.'],
  TSP_MISPLACED: (what: string, where: string) => [`${what} cannot stand here.`, `It belongs ${where}.`],
  TSP_BODY_NOT_ALLOWED: (name: string, allowed: string) => [`${name} cannot hold this.`, `It takes ${allowed}.`],
  TSP_ARGUMENT_COUNT: (name: string, expected: number, found: number) => [
    `${name} was given ${found} argument${found === 1 ? '' : 's'}.`,
    `It takes ${expected}.`,
  ],

  // Scriptlets
  TSP_SCRIPT_SYNTAX: (problem: string, hint: string) => [`${problem}.`, hint],
  TSP_JAVA_CODE: () => [
    'This looks like Java, but scriptlets are TypeScript.',
    'Write const name = …, for (const item of items), value as Type, and catch (error).',
  ],
  TSP_EJS_SYNTAX: (opening: string) => [
    `${opening} belongs to EJS.`,
    'Write <%= raw(html) %> for markup, <%-- … --%> for a comment, and <\\% for the text <%.',
  ],
  TSP_UNBALANCED_BRACE: (brace: string, within: string) => [
    brace === '{' ? `This { is never closed${within}.` : `This } has no {${within}.`,
    brace === '{' ? 'Close it with <% } %>.' : 'Remove it, or open its block.',
  ],
  TSP_WAIT_IN_CALLBACK: (what: string) => [
    `${what} is inside a callback, which the page cannot wait for.`,
    'Use a for…of loop: <% for (const item of items) { %> … <% } %>. A named function can be made async and awaited.',
  ],

  // Escaping
  TSP_BRANCH_MISMATCH: (first: string, second: string) => [
    `The arms of this branch end in different places: ${first}, and ${second}. What follows could not be escaped for both.`,
    'Close in each arm the tags, quotes and comments that it opens.',
  ],
  TSP_BODY_MISMATCH: (what: string, start: string, end: string) => [
    `${what} starts ${start}, but ends ${end}.`,
    'Close within it the tags, quotes and comments that it opens.',
  ],
  TSP_UNSAFE_PLACE: (what: string, why: string) => [
    `${what} cannot be escaped here: ${why}`,
    what === 'This value'
      ? 'Move it. A value that you trust can be marked with raw(…).'
      : 'Move it, or set escape="false" in the page directive.',
  ],

  // Warnings
  TSP_CACHE_NOT_WRITTEN: (cause: string) => [
    `The compiled page could not be saved: ${cause}`,
    'Pages are kept in memory instead, and compiled again after each start.',
  ],
  TSP_FORGOTTEN_TAGLIB: (prefix: string, source: string) => [
    `The prefix ${prefix} is not declared, so this tag goes to the browser as text.`,
    `Add <%@ taglib prefix="${prefix}" ${source} %> above it.`,
  ],
  TSP_NOT_READY_TO_ESCAPE: (why: string, instead: string) => [
    `With escaping on, this file would not compile, so none of its values are reported: ${why}`,
    instead,
  ],
  TSP_ESCAPING_NOT_REPORTED: (tag: string, where: string) => [
    `With escaping on, the values of ${tag} would be escaped for their place ${where}, which the log does not report.`,
    'Compare what it writes here before and after you turn escaping on.',
  ],
  TSP_IGNORED: (what: string, why: string) => [`${what} is ignored.`, why],
  TSP_NO_SUCH_ASSET: (path: string) => [
    `The asset ${path} is not a public file.`,
    "Give its path from webapp/, such as asset('/js/app.ts'). Nothing in WEB-INF is sent to browsers.",
  ],
  TSP_DEAD_LINK: (path: string, meant?: string) => [
    `No route, page or file answers ${path}.`,
    meant ? `Did you mean ${meant}?` : SILENCE,
  ],
  TSP_LINK_METHOD: (path: string, method: string, taken: string) => [
    `No route takes ${method} ${path}.`,
    `Send ${taken}, or add a mapping for ${method}.`,
  ],
  TSP_NO_SUCH_PAGE: (path: string, meant?: string) => [
    `There is no page at ${path}.`,
    meant ? `Did you mean ${meant}?` : SILENCE,
  ],
  TSP_NO_SUCH_MESSAGE: (key: string, known: string[]) => [
    `No bundle has the key ${key}.`,
    suggest(key, [...new Set(known)]),
  ],
  TSP_UNTRANSLATED: (key: string, files: string) => [`The key ${key} is missing from ${files}.`, 'Add it there.'],
  TSP_MESSAGE_ARGUMENTS: (key: string, file: string, needed: number, given: number) => [
    `In ${file}, ${key} takes ${needed} arguments, but gets ${given}.`,
    'Add an fmt:param or a spring:argument for each.',
  ],
  TSP_MESSAGE_APOSTROPHE: (key: string, file: string) => [
    `In ${file}, an apostrophe in ${key} starts a quotation, so it is lost, and so may an argument be.`,
    "Write it twice (''), or write ’.",
  ],
  TSP_ITEMS_AS_TEXT: (name: string) => [`This loops once, over the text "${name}".`, `Write items="\${${name}}".`],
  TSP_DATE_PATTERN: (meant: string) => [
    'In a pattern, Y is the year of the week and D the day of the year.',
    `Did you mean ${meant}?`,
  ],
  TSP_EL_TEMPLATE_LITERAL: () => [
    'EL has no template literals.',
    "Join text with +=, as in ${'/books/' += id}, or put the text outside: /books/${id}.",
  ],
  TSP_NOT_IN_EL: (name: string) => [
    `EL has no ${name}, so this call gives nothing.`,
    name === 'JSON' ? 'In a script, ${value} is written as JSON. Elsewhere, call it in <%= %>.' : 'Call it in <%= %>.',
  ],
  TSP_BROWSER_EXPRESSION: (name: string) => [
    `\${${name}} is in a template literal, but the server evaluates it, and the page knows no ${name}.`,
    `Write \\\${${name}} to leave it to the browser, or declare ${name} in the page's model.`,
  ],
} satisfies Record<CompileErrorCode, (...details: never[]) => Explanation>;
