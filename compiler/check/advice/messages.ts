import path from 'node:path';
import { parseMessagePattern } from '../../../runtime/page/format/message-pattern.ts';
import { readProperties } from '../../../runtime/page/format/properties-file.ts';
import { SILENT } from '../../../runtime/support/logger.ts';
import { compileError, type CompileError } from '../../compile-error.ts';
import { isBlank, literalOf, type Element } from '../../parse/tree.ts';
import { message as fmtMessage, param } from '../../tags/fmt/message.ts';
import { argument, message as springMessage } from '../../tags/spring/messages.ts';

export interface BundleFile {
  /** On disk. */
  readonly file: string;
  readonly basename: string;
  /** Empty for the file that all languages fall back to. */
  readonly language: string;
  readonly messages: ReadonlyMap<string, string>;
}

const BUNDLE = /^\/WEB-INF\/(?:i18n|classes)\/(.+?)(?:_([a-z]{2,3})(?:[_-][A-Za-z\d]{2,4})*)?\.properties$/;

/** `files` are paths from the document root. One that cannot be read is reported when a page needs it. */
export function readBundles(documentRoot: string, files: readonly string[]): BundleFile[] {
  try {
    return files.flatMap((webPath) => {
      const [, basename, language = ''] = BUNDLE.exec(webPath) ?? [];
      const file = path.join(documentRoot, webPath);
      return basename === undefined
        ? []
        : { file, basename, language, messages: readProperties(file, webPath, SILENT) };
    });
  } catch {
    return [];
  }
}

function argumentsNeeded(pattern: string): number {
  try {
    return Math.max(0, ...parseMessagePattern(pattern).map((part) => (typeof part === 'string' ? 0 : part.index + 1)));
  } catch {
    return 0;
  }
}

/** `undefined` if only running the page can tell. */
function keyOf(element: Element): string | undefined {
  if (element.tag === springMessage) return element.attributes.has('text') ? undefined : literalOf(element, 'code');
  if (element.tag !== fmtMessage) return undefined;
  for (let { parent } = element; parent; parent = parent.parent) if (parent.attributes.has('prefix')) return undefined;
  return literalOf(element, 'key');
}

export function checkMessage(element: Element, bundles: readonly BundleFile[]): CompileError[] {
  const key = keyOf(element);
  if (key === undefined || bundles.length === 0) return [];
  const { span } = (element.attributes.get('key') ?? element.attributes.get('code'))!.value;
  const holders = bundles.filter(({ messages }) => messages.has(key));
  const keys = () => bundles.flatMap(({ messages }) => [...messages.keys()]);
  // A tag file's key may get a prefix from an fmt:bundle around its call.
  if (holders.length === 0)
    return keys().some((each) => each.endsWith(`.${key}`))
      ? []
      : [compileError('TSP_NO_SUCH_MESSAGE', span, key, keys())];

  // The file with no language is English, as far as an English one leaves things out.
  const hasIt = (language: string) =>
    holders.some((each) => each.language === language || (language === 'en' && each.language === ''));
  const lacking = bundles.filter(
    ({ basename, language, messages }) =>
      messages.size > 0 && !hasIt(language) && holders.some((each) => each.basename === basename),
  );
  const warnings =
    lacking.length > 0
      ? [compileError('TSP_UNTRANSLATED', span, key, lacking.map(({ file }) => path.basename(file)).join(', '))]
      : [];

  const children = element.body.filter((node) => !isBlank(node));
  if (
    element.attributes.has('arguments') ||
    !children.every((node) => node.type === 'element' && (node.tag === param || node.tag === argument))
  )
    return warnings;
  for (const { file, messages } of holders) {
    const pattern = messages.get(key)!;
    const needed = argumentsNeeded(pattern);
    // A message that is stored with no arguments may be filled in later.
    if (needed > children.length && (children.length > 0 || !element.attributes.has('var'))) {
      return [
        ...warnings,
        compileError('TSP_MESSAGE_ARGUMENTS', span, key, path.basename(file), needed, children.length),
      ];
    }
    if (children.length > 0 && /\p{L}'\p{L}/u.test(pattern))
      return [...warnings, compileError('TSP_MESSAGE_APOSTROPHE', span, key, path.basename(file))];
  }
  return warnings;
}
