import fs from 'node:fs';
import { parseXml, XmlElement } from '@rgrove/parse-xml';
import { findCharset } from '../../runtime/http/charset.ts';
import { decodeText } from '../../runtime/support/decode-text.ts';
import { runtimeError } from '../../runtime/support/errors/index.ts';

export type Element = XmlElement;

/** No DTD is fetched and no entity expanded. An unknown entity is an error, since it may stand for a constraint. */
export function readXml(file: string): Element {
  const bytes = fs.readFileSync(file);
  const declared = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(bytes.toString('latin1', 0, 200))?.[1] ?? 'UTF-8';
  const charset = /^utf/i.test(declared) ? null : findCharset(declared);
  try {
    return parseXml((charset?.decode(bytes) ?? decodeText(bytes)).trimStart()).root!;
  } catch (error) {
    throw runtimeError('TSP_MIGRATE', file, (error as Error).message.split('\n')[0]!);
  }
}

const nameOf = (element: Element) => element.name.replace(/.*:/, '');
const elementsIn = (parent: Element) => parent.children.filter((child) => child instanceof XmlElement);

/** The elements at a path such as `'jsp-config/taglib'`. */
export function all(parents: Element | readonly Element[], path: string): Element[] {
  return path
    .split('/')
    .reduce((found, name) => found.flatMap(elementsIn).filter((child) => nameOf(child) === name), [parents].flat());
}

export const texts = (parents: Element | readonly Element[], path: string): string[] =>
  all(parents, path).map(({ text }) => text.trim());
export const text = (parents: Element | readonly Element[], path: string): string | undefined =>
  texts(parents, path)[0];

export function descendants(parent: Element, name: string): Element[] {
  return elementsIn(parent).flatMap((child) => [
    ...(nameOf(child) === name ? [child] : []),
    ...descendants(child, name),
  ]);
}
