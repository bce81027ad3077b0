// Calling a tag file.
import { attributeKind } from '../../runtime/page/escape/attribute-kind.ts';
import { CompileError, compileError } from '../compile-error.ts';
import { keywordToDeclare } from '../generate/scriptlet-variables.ts';
import { call, object, quote, ts, type Code, type Property } from '../generate/code.ts';
import type { Generator } from '../generate/generator.ts';
import { fragmentsOf, literalOf, type Directive, type Element } from '../parse/tree.ts';
import type { Span } from '../source-file.ts';
import type { Workspace } from '../workspace.ts';
import type { Library, TagDefinition } from './definition.ts';
import { interfaceOf, type TagAttribute, type TagInterface } from './tag-interface.ts';

export type ReadDirectives = (path: string, span: Span) => Directive[];

export function tagFolder(folder: string, workspace: Workspace, readDirectives: ReadDirectives): Library {
  const { files } = workspace;
  return {
    tagNames: () => files.list(folder).flatMap((name) => (name.endsWith('.tag') ? [name.slice(0, -4)] : [])),
    tag(name, span) {
      const path = `${folder}/${name}.tag`;
      return workspace.once(`tag ${path}`, () => {
        if (name.includes('\\')) return undefined;
        if (files.read(path) === null)
          return files.read(`${path}x`) === null ? undefined : refuseDocument(`${path}x`, span);
        try {
          return definitionOf(interfaceOf(path, readDirectives(path, span)));
        } catch (error) {
          throw error instanceof CompileError ? error.reachedFrom(span) : error;
        }
      });
    },
  };
}

function refuseDocument(path: string, span: Span): never {
  const instead = `Rename it ${path.slice(0, -1)}, remove jsp:root, and write each xmlns of a library as <%@ taglib %>.`;
  throw compileError('TSP_UNSUPPORTED', span, `${path}, which is a tag file in XML syntax,`, instead);
}

function definitionOf(file: TagInterface): TagDefinition {
  return {
    file,
    attributes: Object.fromEntries(file.attributes),
    dynamicAttributes: file.dynamicAttributes !== undefined,
    body: file.bodyContent === 'empty' ? 'none' : 'fragment',
    rawBody: file.bodyContent === 'tagdependent',
    observesScope: file.variables.length > 0,
    follow(element, context, follower) {
      const summary = follower.call(element, file.path, context);
      for (const [name, body] of fragmentsOf(element))
        follower.fragment(body, summary.fragments.get(name) ?? context, element);
      return summary.end;
    },
    generate(element, g) {
      const declared: Property[] = [];
      const dynamic: Property[] = [];
      for (const { name: key, span } of element.attributes.values()) {
        const attribute = file.attributes.get(key);
        if (attribute) declared.push({ key, span, checked: true, value: argumentOf(element, attribute, g) });
        else dynamic.push({ key, span, value: dynamicArgumentOf(element, key, g) });
      }
      if (file.dynamicAttributes !== undefined) declared.push({ key: file.dynamicAttributes, value: object(dynamic) });
      const declareInBody = () => declareVariables(element, file, 'AT_END', g);
      const body = element.tag.body === 'fragment' ? g.fragment(element.body, false, declareInBody) : undefined;
      g.line(ts`${g.wait(element, call(ts`${g.tagClass(element)}.doTag`, '$page', object(declared), body))};`);
      declareVariables(element, file, 'NESTED', g);
    },
  };
}

/** Gives scriptlets the variables that the tag has set, less those of one scope. */
function declareVariables(element: Element, { variables }: TagInterface, except: string, g: Generator): void {
  for (const { name: own, namedBy, scope } of variables) {
    const name = namedBy === undefined ? own : literalOf(element, namedBy);
    const isTaken =
      name === undefined ||
      g.analysis.scripts.model.some((member) => member.name === name) ||
      g.analysis.tag?.attributes.has(name);
    if (scope === except || isTaken || keywordToDeclare(name, element, g) !== 'var') continue;
    g.line(ts`var ${name}: any = $tsp.forScriptlet($page.findAttribute(${quote(name)}));`);
  }
}

function argumentOf(element: Element, attribute: TagAttribute, g: Generator): Code {
  const { name, fragment } = attribute;
  const { value } = element.attributes.get(name)!;
  if (fragment && value.type === 'content') return g.fragment(value.body, true)!;
  const kind = g.analysis.contexts.calls.get(element)!.code.kinds.get(name);
  return (kind && g.tagCode.authoredCode(element, value, kind)) ?? g.tagCode.argument(element, attribute);
}

/** A dynamic attribute's name tells what it is. */
function dynamicArgumentOf(element: Element, name: string, g: Generator): Code {
  const kind = attributeKind('', name);
  const { passesOn } = g.analysis.contexts.calls.get(element)!.code;
  const isCode = passesOn && (kind === 'js' || kind === 'css' || kind === 'url');
  return (
    (isCode && g.tagCode.authoredCode(element, element.attributes.get(name)!.value, kind)) || g.value(element, name)!
  );
}
