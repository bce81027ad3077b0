import type { Diagnostic } from 'typescript/async';
import { insteadOf, LIST_THE_ARGUMENTS, NO_THROWS } from '../java-habits.ts';
import { textOf, type Span } from '../source-file.ts';

const UNKNOWN_NAME =
  /^Cannot find name '(\w+)'|^'(\w+)' only refers to a type|tspages.* has no exported member (?:named )?'(\w+)'/;

const BY_MESSAGE: [RegExp, string][] = [
  [/^Property 'equals' does not exist on type '(string|number|"|\d)/, 'Compare with ===.'],
  [/^Property '\w+' does not exist on type 'typeof ResponseEntity'/, 'Write new ResponseEntity(body, { status }).'],
  [/'value' does not exist in type '.*MappingOptions/, 'The key is path.'],
  [/^Class '\w+' incorrectly extends base class 'HttpServlet'[^]* is protected/, 'Remove "protected".'],
];

/** The way out of an error that comes of writing TypeScript as one would Java, or `''`. */
export function javaHint({ text }: Diagnostic, message: string, span: Span): string {
  const name = UNKNOWN_NAME.exec(text)?.slice(1).find(Boolean);
  if (name) return insteadOf(name) ?? '';
  const written = textOf(span);
  if (written === 'throws') return NO_THROWS;
  if (text.startsWith('Unable to resolve signature of')) return decoratorHint(text, written.replace(/^@/, ''));
  if (text.startsWith('Decorators are not valid here') && /[(,]\s*$/.test(span.source.text.slice(0, span.start))) {
    return `Decorators cannot sit on parameters. ${LIST_THE_ARGUMENTS}`;
  }
  return BY_MESSAGE.find(([pattern]) => pattern.test(message))?.[1] ?? '';
}

function decoratorHint(text: string, written: string): string {
  if (/^\w+$/.test(written)) return `It may need parentheses: @${written}().`;
  const isOnClass = text.includes('class decorator');
  if (isOnClass && written.startsWith('Component(')) {
    return 'A constructor gets no arguments. Write a field: readonly owners = inject(Owners).';
  }
  if (!/^\w+Mapping\(/.test(written)) return '';
  return isOnClass
    ? "A class takes its prefix in @Controller('/prefix')."
    : "A method gets only the arguments that its mapping lists, in that order: @GetMapping('/{id}', pathVariable('id', int), model()).";
}
