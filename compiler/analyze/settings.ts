import { findCharset } from '../../runtime/http/charset.ts';
import { contentKindOf } from '../../runtime/page/escape/content-kind.ts';
import type { PageSettings } from '../../runtime/page/page.ts';
import { compileError } from '../compile-error.ts';
import { isTagPath } from '../files.ts';
import { literalOf, walk, type Literal, type Tree } from '../parse/tree.ts';
import type { Workspace } from '../workspace.ts';
import type { Analysis } from './analysis.ts';

type Values = Map<string, Literal>;
type Settings = Pick<Analysis, 'page' | 'escapes' | 'errorOnNotFound'>;

/** Merges the `page` or `tag` directives. */
export function readSettings(tree: Tree, workspace: Workspace, escapesByDefault: boolean): Settings {
  const values = mergeDirectives(tree);
  const escapes = flagOf(values, 'escape') ?? escapesByDefault;
  const page = isTagPath(tree.source.path) ? undefined : pageSettings(tree, values, escapes, workspace);
  return { page, escapes, errorOnNotFound: flagOf(values, 'errorOnELNotFound') ?? false };
}

function mergeDirectives({ directives, source }: Tree): Values {
  const values: Values = new Map();
  const essence = (text: string) => text.replaceAll(' ', '').toLowerCase();
  for (const directive of directives.filter(({ name }) => name === 'page' || name === 'tag')) {
    for (const { name, value, span } of directive.attributes.values()) {
      // Each file has its own encoding.
      if (name === 'import' || (name === 'pageEncoding' && span.source !== source)) continue;
      const earlier = values.get(name);
      if (earlier && essence(earlier.text) !== essence(value.text)) {
        throw compileError(
          'TSP_CONFLICT',
          value.span,
          `${name}="${value.text}"`,
          `the earlier ${name}="${earlier.text}"`,
        );
      }
      values.set(name, value);
    }
  }
  return values;
}

function flagOf(values: Values, name: string): boolean | undefined {
  const value = values.get(name);
  return value && value.text.toLowerCase() === 'true';
}

function pageSettings(tree: Tree, values: Values, escapes: boolean, workspace: Workspace): PageSettings {
  const contentType = contentTypeOf(values, workspace);
  const buffer = bufferOf(values.get('buffer'));
  const autoFlush = flagOf(values, 'autoFlush') ?? true;
  if (buffer === 0 && !autoFlush) {
    throw compileError('TSP_CONFLICT', values.get('autoFlush')!.span, 'autoFlush="false"', 'buffer="none"');
  }
  const fragments = new Set<string>();
  walk(tree.body, (node) => {
    if (node.type === 'element' && /^[jt]sp:fragment$/.test(node.name)) fragments.add(literalOf(node, 'name') ?? '');
  });
  return {
    path: tree.source.path,
    contentType,
    kind: contentKindOf(contentType),
    escape: escapes && undefined,
    session: (flagOf(values, 'session') ?? true) && undefined,
    buffer,
    autoFlush: autoFlush && undefined,
    errorPage: values.get('errorPage')?.text || undefined,
    info: values.get('info')?.text,
    fragments: fragments.size > 0 ? [...fragments] : undefined,
  };
}

/** Without a charset of its own, the response has the page's encoding. */
function contentTypeOf(values: Values, { pageEncoding }: Workspace): string {
  const written = values.get('contentType');
  const type =
    written?.text
      .trim()
      .replace(/\s*[\r\n]\s*/g, ' ')
      .replace(/\s*;$/, '') || 'text/html';
  if (/[^\t -~]/.test(type))
    throw compileError('TSP_BAD_ATTRIBUTE', written!.span, 'contentType', type, 'a media type');
  const label = /;\s*charset\s*=\s*"?([^\s;"]*)/i.exec(type)?.[1];
  if (label !== undefined && findCharset(label) === null)
    throw compileError('TSP_UNKNOWN_ENCODING', written!.span, label);
  if (label !== undefined) return type;
  const encoding = findCharset(values.get('pageEncoding')?.text ?? pageEncoding.name)?.name ?? 'UTF-8';
  return `${type};charset=${encoding.startsWith('UTF-') ? 'UTF-8' : encoding}`;
}

function bufferOf(value: Literal | undefined): number | undefined {
  if (value === undefined) return undefined;
  const match = /^(?:none|(\d{1,6})kb)$/i.exec(value.text);
  if (match === null)
    throw compileError('TSP_BAD_ATTRIBUTE', value.span, 'buffer', value.text, 'none, or a size like 64kb');
  return Number(match[1] ?? 0) * 1024;
}
