// Finds and reads web.xml and its fragments.
import { runtimeError } from '../../runtime/support/errors/index.ts';
import type { JavaProject } from './java-project.ts';
import type { Todo } from './todo.ts';
import { urlPatternsOf } from './url-patterns.ts';
import { all, namesIn, readXml, text, type Element } from './xml.ts';

/** What a descriptor may hold that has no counterpart in the configuration. */
const NOT_CARRIED_OVER =
  /^(\w[\w-]*-ref|env-entry|data-source|mail-session|jms-.*|locale-encoding-mapping-list|post-construct|pre-destroy)$/;

export interface Descriptor {
  readonly file: string;
  readonly root: Element;
}

export function readDescriptors(project: JavaProject, todos: Todo[]): Descriptor[] {
  return [...webXmlOf(project, todos), ...project.matching(/META-INF\/web-fragment\.xml$/)].map((file) => {
    const root = readXml(project.pathOf(file));
    for (const name of namesIn(root).filter((each) => NOT_CARRIED_OVER.test(each)))
      todos.push({ what: `The ${name} of the descriptor has no counterpart`, file });
    return { file, root };
  });
}

/** A build may copy it into WEB-INF from elsewhere. To go on without it would lose its guards. */
function webXmlOf(project: JavaProject, todos: Todo[]): string[] {
  const usual = `${project.webRoot}WEB-INF/web.xml`;
  if (project.files.includes(usual)) return [usual];
  const link = project.links.find((file) => `${usual}/`.startsWith(`${file}/`));
  if (link) throw runtimeError('TSP_MIGRATE', project.pathOf(link), 'it is a link. Put a copy in its place');
  const others = project
    .matching(/(^|\/)web\.xml$/i)
    .filter((file) => !project.otherWebRoots.some((root) => file.startsWith(root)));
  if (others.length > 1)
    throw runtimeError('TSP_MIGRATE', project.dir, `it has ${others.join(' and ')}. Copy the one to use to ${usual}`);
  todos.push(...others.map((file) => ({ what: `Check that this is the descriptor: there is no ${usual}`, file })));
  return others;
}

export const mappingsOf = (roots: readonly Element[], servletName: string): string[] =>
  urlPatternsOf(all(roots, 'servlet-mapping').filter((each) => text(each, 'servlet-name') === servletName));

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
