// What the server says of tags, attributes and message keys. HTML's own come from the HTML language service.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { CompletionItem, Location } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { Adviser } from '../../compiler/check/advice/adviser.ts';
import { viewResolversOf } from '../../compiler/check/static-settings.ts';
import { resolvePath } from '../../compiler/files.ts';
import type { TagDefinition } from '../../compiler/tags/definition.ts';
import { isFile } from '../../runtime/support/files.ts';
import { layoutOf, type OpenPage } from './open-page.ts';
import { isMessageKey, type Place } from './place.ts';

const KINDS = { tag: 7, attribute: 10, value: 12 } as const;

function describeAttribute(tag: TagDefinition, name: string): string {
  const { required, oneOf } = tag.attributes[name]!;
  return [required ? 'required' : 'optional', tag.file?.attributes.get(name)?.type.text ?? oneOf?.join(' | ')]
    .filter(Boolean)
    .join(', ');
}

const messagesOf = (page: OpenPage, key: string) =>
  new Adviser(page.layout).bundles.filter(({ messages }) => messages.has(key));

export function completions(page: OpenPage, place: Place, document: TextDocument, offset: number): CompletionItem[] {
  const { tag, attribute } = place;
  if (tag === undefined || tag.text.startsWith('</')) return [];
  const item = (label: string, kind: keyof typeof KINDS, start: number, detail?: string): CompletionItem => ({
    label,
    kind: KINDS[kind],
    detail,
    textEdit: { range: { start: document.positionAt(start), end: document.positionAt(offset) }, newText: label },
  });
  if (tag.isInName) {
    return [...page.libraries()].flatMap(([prefix, library]) =>
      library.tagNames().map((name) => item(`${prefix}:${name}`, 'tag', tag.start)),
    );
  }
  if (attribute && isMessageKey(place)) {
    const messages = new Map(new Adviser(page.layout).bundles.flatMap((bundle) => [...bundle.messages]).reverse());
    return [...messages].map(([key, text]) => item(key, 'value', attribute.start, text));
  }
  const definition = page.tag(tag.name);
  if (definition === undefined) return [];
  if (attribute)
    return (definition.attributes[attribute.name]?.oneOf ?? []).map((value) => item(value, 'value', attribute.start));
  const start = offset - /[\w-]*$/.exec(page.source.text.slice(Math.max(0, offset - 100), offset))![0].length;
  const given = new Set(tag.text.match(/[\w-]+(?=\s*=)/g));
  return Object.keys(definition.attributes)
    .filter((name) => !given.has(name))
    .map((name) => item(name, 'attribute', start, describeAttribute(definition, name)));
}

/** As plain text. */
export function explanation(page: OpenPage, place: Place): string | undefined {
  const { tag, attribute } = place;
  if (attribute && isMessageKey(place)) {
    return messagesOf(page, attribute.value)
      .map(({ file, messages }) => `${path.basename(file)}: ${messages.get(attribute.value)!}`)
      .join('\n');
  }
  const definition = tag && !attribute ? page.tag(tag.name) : undefined;
  const lines = Object.keys(definition?.attributes ?? {}).map(
    (name) => `  ${name}: ${describeAttribute(definition!, name)}`,
  );
  return definition && [`<${tag!.name}>`, ...lines].join('\n');
}

const locationOf = (file: string, line = 0): Location => ({
  uri: pathToFileURL(file).href,
  range: { start: { line, character: 0 }, end: { line, character: 0 } },
});

export function definitions(page: OpenPage, place: Place): Location[] {
  const { tag, attribute } = place;
  if (attribute && isMessageKey(place)) {
    const isEntry = (line: string) => /^\s*([^\s=:]*)/.exec(line)![1] === attribute.value;
    return messagesOf(page, attribute.value).map(({ file }) =>
      locationOf(file, Math.max(0, fs.readFileSync(file, 'utf8').split('\n').findIndex(isEntry))),
    );
  }
  const isPath =
    attribute &&
    /^(@include file|jsp:(include|forward) page|@page errorPage|c:import url)$/.test(`${tag!.name} ${attribute.name}`);
  const target = isPath
    ? resolvePath(page.source.path, attribute.value.replace(/\?.*/, ''))
    : tag?.isInName && page.tag(tag.name)?.file?.path;
  return target ? [path.join(page.layout.documentRoot, target)].filter(isFile).map((file) => locationOf(file)) : [];
}

/** From a string in a module, as in `view('name')`, to the pages that it names. */
export async function viewsAt(file: string, text: string, offset: number): Promise<Location[]> {
  const start = /['"`]([\w./#-]*)$/.exec(text.slice(Math.max(0, offset - 300), offset))?.[1];
  const end = /^([\w./#-]*)['"`]/.exec(text.slice(offset, offset + 300))?.[1];
  if (start === undefined || end === undefined) return [];
  const layout = layoutOf(file);
  const name = (start + end).replace(/#.*/, '');
  const pages = (await viewResolversOf(layout)).map(({ prefix, suffix }) =>
    path.join(layout.documentRoot, (prefix ?? '') + name + (suffix ?? '')),
  );
  return [...new Set(pages)].filter(isFile).map((page) => locationOf(page));
}
