import fs from 'node:fs';
import { parseXml, XmlElement } from '@rgrove/parse-xml';
import { decodeXml } from '../../compiler/decode-xml.ts';
import { runtimeError } from '../../runtime/support/errors/index.ts';

export type Element = XmlElement;

/** No DTD is fetched and no entity expanded. An unknown entity is an error, since it may stand for a constraint. */
export function readXml(file: string): Element {
  let root;
  try {
    root = parseXml(decodeXml(fs.readFileSync(file)).trimStart()).root!;
  } catch (error) {
    throw runtimeError('TSP_MIGRATE', file, (error as Error).message.split('\n')[0]!);
  }
  // A garbled pattern or role would guard nothing. Comments and descriptions do not matter.
  const garbled = garbledIn(root);
  if (garbled === undefined) return root;
  throw runtimeError('TSP_MIGRATE', file, `its ${garbled} is not in the encoding that it declares. Save it as UTF-8`);
}

function garbledIn(element: Element): string | undefined {
  const children = elementsIn(element);
  if (children.length > 0) return children.map(garbledIn).find(Boolean);
  return element.text.includes('\ufffd') && !/^(description|info|example)$/.test(nameOf(element))
    ? nameOf(element)
    : undefined;
}

const nameOf = (element: Element) => element.name.replace(/.*:/, '');
const elementsIn = (parent: Element) => parent.children.filter((child) => child instanceof XmlElement);
export const namesIn = (parent: Element): string[] => elementsIn(parent).map(nameOf);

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
