// Finds and reads web.xml and its fragments.
import type { JavaProject } from './java-project.ts';
import { all, readXml, text, type Element } from './xml.ts';

export interface Descriptor {
  readonly file: string;
  readonly root: Element;
}

export function readDescriptors(project: JavaProject): Descriptor[] {
  return [
    ...project.files.filter((file) => file === `${project.webRoot}WEB-INF/web.xml`),
    ...project.matching(/META-INF\/web-fragment\.xml$/),
  ].map((file) => ({ file, root: readXml(project.pathOf(file)) }));
}

/** Before Servlet 2.4, a page's `${…}` is text. */
export const isBeforeEl = (project: JavaProject, [first]: readonly Descriptor[]): boolean =>
  first !== undefined && /DTD Web Application 2\.[23]/.test(project.textOf(first.file));

export const taglibLocations = (roots: readonly Element[]): Map<string, string> =>
  new Map(
    [...all(roots, 'taglib'), ...all(roots, 'jsp-config/taglib')].map((each) => [
      text(each, 'taglib-uri') ?? '',
      text(each, 'taglib-location') ?? '',
    ]),
  );

export const parametersOf = (parents: Element | readonly Element[], name: string): Record<string, string> =>
  Object.fromEntries(
    all(parents, name).map((each) => [text(each, 'param-name') ?? '', text(each, 'param-value') ?? '']),
  );
