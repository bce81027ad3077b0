// Libraries written in Java. A shared header declares many that a page never uses, so only a use is an error.
import path from 'node:path';
import { compileError } from '../compile-error.ts';
import { decodeXml } from '../decode-xml.ts';
import { resolvePath } from '../files.ts';
import type { Literal } from '../parse/tree.ts';
import type { Span } from '../source-file.ts';
import type { Workspace } from '../workspace.ts';
import type { Library } from './definition.ts';
import { tagFolder, type ReadDirectives } from './tag-file.ts';

/** Their descriptors are inside jars, so only the URI shows that it is no mistake. */
const WELL_KNOWN = [
  /^https?:\/\/([\w.-]+\.)?(apache|springframework|springmodules|joda|owasp|webjars|ajaxtags|jcp|jasig|kuali)\.org\//,
  /^https?:\/\/([\w.-]+\.)?((opensymphony|jsptags|liferay|ckeditor|atlassian)\.com|(sf|sourceforge|sargue|fckeditor)\.net)\b/,
  /^https?:\/\/(java\.sun\.com\/(jsf|portlet)|github\.com\/dandelion)/,
  /^\/?(struts-[\w-]+|webwork|sitemesh-\w+)$/,
];
/** Under WEB-INF, how many folders deep descriptors are looked for. */
const DEEPEST = 3;
const ENTITIES = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));

/** `undefined` unless `uri` names a `.tld` file of the application, or a well-known library. */
export function javaLibrary(uri: Literal, workspace: Workspace, readDirectives: ReadDirectives): Library | undefined {
  if (/^\.|\.[cm]?[jt]s$/.test(uri.text) && !uri.text.endsWith('.tld')) return undefined;
  const file = descriptorsByUri(workspace).get(uri.text) ?? resolvePath(uri.span.source.path, uri.text);
  const descriptor = file?.endsWith('.tld') ? readDescriptor(file, workspace) : undefined;
  if (descriptor === undefined && !WELL_KNOWN.some((pattern) => pattern.test(uri.text))) return undefined;

  return workspace.once(`java library ${descriptor === undefined ? uri.text : file}`, (): Library => {
    const tagFiles = new Map(
      elementsOf('tag-file', descriptor ?? '').map((entry) => [
        textsOf('name', entry)[0] ?? '',
        textsOf('path', entry)[0],
      ]),
    );
    function refuse(name: string, span: Span): never {
      const instead = `Write ${name} as a tag file, or export it from a module and bind "${uri.text}" to that in pages.taglibs.`;
      throw compileError('TSP_UNSUPPORTED', span, `${name}, which is written in Java,`, instead);
    }
    return {
      tagNames: () => [...tagFiles.keys()],
      function: refuse,
      tag(name, span) {
        const tagFile = resolvePath('/', tagFiles.get(name) ?? '');
        if (!tagFile || !/\.tagx?$/.test(tagFile)) return refuse(name, span);
        const { dir, name: base } = path.posix.parse(tagFile);
        return tagFolder(dir.replace(/\/$/, ''), workspace, readDirectives).tag(base, span);
      },
    };
  });
}

function descriptorsByUri(workspace: Workspace): Map<string, string> {
  function filesIn(folder: string, depth: number): string[] {
    return workspace.files.list(folder).flatMap((name) => {
      if (name.endsWith('.tld')) return [`${folder}/${name}`];
      const mayHoldSome = depth < DEEPEST && !/\.|^(classes|lib|node_modules)$/.test(name);
      return mayHoldSome ? filesIn(`${folder}/${name}`, depth + 1) : [];
    });
  }
  const entryOf = (file: string) =>
    textsOf('uri', readDescriptor(file, workspace) ?? '').map((uri) => [uri, file] as const);
  return workspace.once('descriptors', () => new Map(filesIn('/WEB-INF', 0).flatMap(entryOf)));
}

/** Without comments, and with CDATA as escaped text. It is not parsed, so a slip in an unused entry fails no page. */
function readDescriptor(file: string, { files }: Workspace): string | undefined {
  const bytes = files.read(file);
  if (bytes === null) return undefined;
  return decodeXml(Buffer.from(bytes)).replace(
    /<!--[^]*?(?:-->|$)|<!\[CDATA\[([^]*?)(?:\]\]>|$)/g,
    (_, text: string = '') => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;'),
  );
}

/** The content of each element of this name, whatever its prefix and attributes. */
function elementsOf(name: string, xml: string): string[] {
  const tag = String.raw`(?:[\w.-]+:)?${name}`;
  const element = new RegExp(String.raw`<${tag}(?:\s[^<>]*)?(?<!/)>([^]*?)(?:</${tag}\s*>|$)`, 'g');
  return Array.from(xml.matchAll(element), (match) => match[1]!);
}

function textsOf(name: string, xml: string): string[] {
  const characterOf = (reference: string, entity: string) => {
    const code = Number(entity.replace('#', '0'));
    return ENTITIES.get(entity) ?? (code <= 0x10ffff ? String.fromCodePoint(code) : reference);
  };
  return elementsOf(name, xml).map((text) => text.replace(/&([a-z]+|#\d+|#x[\da-f]+);/gi, characterOf).trim());
}
