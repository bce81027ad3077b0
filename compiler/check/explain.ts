// TypeScript's messages, reworded where they speak of the generated code and not of the page.
import type { Diagnostic } from 'typescript/async';
import { isTagPath } from '../files.ts';
import { textOf, type Span } from '../source-file.ts';
import { suggest } from '../suggest.ts';

type Explanation = [message: string, hint: string];

const NO_SUCH_MEMBER = /^Property '(.+?)' does not exist on type '([^]*?)'\.(?: Did you mean '(.+)'\?)?$/;
const EXPECTATION =
  /^Argument of type '([^]*)' is not assignable to parameter of type '"(a [^.]+|text[^.]*)(?:\. (.*))?"'\.$/;
const UNKNOWN_VIEW = /^Argument of type '"([^"]*)"' is not assignable/;
const LACKING = /^Type '([^]*)' is missing the following properties from type '([^]*)': /;
const MISMATCH = /^Type '([^]*?)' is not assignable to type '([^]*?)'\.(?: Did you mean '(.+)'\?)?$/;

export function messageOf({ text, messageChain = [] }: Diagnostic, depth = 1): string {
  return [text, ...messageChain.map((link) => '  '.repeat(depth) + messageOf(link, depth + 1))].join('\n');
}

/** For an error in a controller: the list of all views is too long to help. */
export function explainInModule(diagnostic: Diagnostic, span: Span, views: readonly string[]): Explanation {
  const [, name] = UNKNOWN_VIEW.exec(diagnostic.text) ?? [];
  if (name === undefined || !/\bview\(\s*$/.test(span.source.text.slice(0, span.start)))
    return [messageOf(diagnostic), ''];
  return [`There is no view '${name}'.`, suggest(name, views)];
}

/** `code` is the generated module, and `root` the path of the page or tag file that it was made from. */
export function explainInPage(diagnostic: Diagnostic, span: Span, code: string, root: string): Explanation {
  const { text, pos, end } = diagnostic;
  const [, found, wanted, advice] = EXPECTATION.exec(text) ?? [];
  if (wanted) return [`Expected ${wanted}, but this has the type '${found}'.`, advice ? `${advice}.` : ''];

  const [, name, , meant] = NO_SUCH_MEMBER.exec(text) ?? [];
  if (name && isNameRead(code, pos, name)) {
    const where = isTagPath(root) ? 'as an attribute, in a model directive' : "in the page's model";
    const hint = meant ? `Did you mean '${meant}'?` : `Declare it ${where} or, if every page has it, in SharedModel.`;
    return [`Cannot find name '${name}'.`, hint];
  }

  const [, given, declared, close] = MISMATCH.exec(text) ?? LACKING.exec(text) ?? [];
  if (given && code[end] === ':' && /^\s*=/.test(span.source.text.slice(span.end, span.end + 20))) {
    const details = messageOf({ ...diagnostic, text: '' });
    const message = `The attribute ${textOf(span)} takes '${declared!.replace(/ \| undefined$/, '')}', but this has the type '${given}'.`;
    return [message + details, close ? `Did you mean ${close}?` : ''];
  }
  const message = messageOf(diagnostic);
  return [
    message
      .replace(/\$Model\b/g, 'model')
      .replace(/\$Attributes\b/g, 'attributes')
      .replace(/\$(\w+)_\d*\b/g, '$1'),
    '',
  ];
}

/** The last call before `pos` that asks for `name` looks for it among the page's names. */
function isNameRead(code: string, pos: number, name: string): boolean {
  const asked = code.lastIndexOf(`'${name}'`, pos);
  return code.endsWith('$tsp.names(', asked);
}
