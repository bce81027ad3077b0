import { resolvePath } from '../../compiler/files.ts';
import { findCharset, ISO_8859_1, UTF_8, type Charset } from '../../runtime/http/charset.ts';
import { piecesOf, type MarkupPiece, type Piece } from './java/pieces.ts';

/** A page, a tag file, or a file that one of them includes. */
export interface Template {
  /** From the document root. */
  readonly path: string;
  readonly text: string;
  readonly charset: Charset;
  readonly pieces: readonly Piece[];
}

export const isPage = (path: string): boolean => path.endsWith('.jsp');
export const directivesOf = (pieces: readonly Piece[], name: RegExp): MarkupPiece[] =>
  pieces.filter((piece): piece is MarkupPiece => piece.kind === 'directive' && name.test(piece.name));

/** The charset that a file's own directives name. */
export function declaredCharset(pieces: readonly Piece[], forResponse = false): string | undefined {
  const directives = directivesOf(pieces, /^(page|tag)$/).map(({ attributes }) => attributes);
  const ofFile = directives.map((each) => each.get('pageEncoding')).find(Boolean);
  const ofType = directives
    .map((each) => /charset\s*=\s*([\w-]+)/i.exec(each.get('contentType') ?? '')?.[1])
    .find(Boolean);
  return forResponse ? (ofType ?? ofFile) : (ofFile ?? ofType);
}

export function readTemplate(path: string, bytes: Buffer, fallback: string): Template {
  const mark = { efbb: UTF_8.name, fffe: 'UTF-16LE', feff: 'UTF-16BE' }[bytes.toString('hex', 0, 2)];
  const charset = findCharset(mark ?? declaredCharset(piecesOf(bytes.toString('latin1'))) ?? fallback) ?? ISO_8859_1;
  const text = charset.decode(bytes);
  return { path, text, charset, pieces: piecesOf(text) };
}

/** An application's templates, and how they lead to one another. */
export class Templates {
  readonly #byPath = new Map<string, Template>();
  readonly #units = new Map<Template, Template[]>();
  readonly #preludes: (page: string) => readonly string[];

  constructor(
    paths: readonly string[],
    read: (path: string) => Template | undefined,
    preludes: (page: string) => readonly string[],
  ) {
    this.#preludes = preludes;
    const wanted = new Set(paths.filter((path) => /\.(jspf?|tagf?)$/.test(path)));
    for (const path of wanted) {
      const template = read(path);
      if (template === undefined) continue;
      this.#byPath.set(path, template);
      for (const { attributes } of directivesOf(template.pieces, /^include$/))
        wanted.add(resolvePath(path, attributes.get('file') ?? '') ?? path);
      if (isPage(path)) for (const prelude of preludes(path)) wanted.add(prelude);
    }
    for (const template of this.all) {
      const unit = new Set([...this.preludesOf(template), template]);
      for (const each of unit)
        for (const piece of directivesOf(each.pieces, /^include$/)) unit.add(this.includedBy(each, piece) ?? each);
      this.#units.set(template, [...unit]);
    }
  }

  get all(): Template[] {
    return [...this.#byPath.values()];
  }

  preludesOf({ path }: Template): Template[] {
    return isPage(path) ? this.#preludes(path).flatMap((prelude) => this.#byPath.get(prelude) ?? []) : [];
  }

  includedBy({ path }: Template, { name, attributes }: MarkupPiece): Template | undefined {
    return name === 'include' ? this.#byPath.get(resolvePath(path, attributes.get('file') ?? '') ?? '') : undefined;
  }

  /** The template with its preludes and all that they include. */
  unitOf(template: Template): Template[] {
    return this.#units.get(template)!;
  }

  isIncluded(template: Template): boolean {
    return [...this.#units].some(
      ([root, unit]) => root !== template && unit.includes(template) && !this.unitOf(template).includes(root),
    );
  }

  /** All that are compiled together with it. */
  near(template: Template): Template[] {
    return [...new Set([template, ...[...this.#units.values()].filter((unit) => unit.includes(template)).flat()])];
  }

  namesInElNear(template: Template): Set<string> {
    if (!template.pieces.some((piece) => 'code' in piece)) return new Set();
    const expressions = this.near(template).flatMap(({ text }) => text.match(/\$\{[^}]*/g) ?? []);
    return new Set(expressions.flatMap((expression) => expression.match(/(?<![.\w'"])[A-Za-z_]\w*/g) ?? []));
  }

  /** The attributes of the `taglib` line of each prefix that it may use. Its own lines come first. */
  taglibsOf(template: Template): Map<string, ReadonlyMap<string, string>> {
    const files = [template, ...this.unitOf(template), ...this.near(template)];
    const lines = files.flatMap(({ pieces }) => directivesOf(pieces, /^taglib$/)).reverse();
    return new Map(lines.map(({ attributes }) => [attributes.get('prefix') ?? '', attributes]));
  }

  /** For each template's path, the pages that need it: through includes of both kinds, or as a tag. */
  pagesByTemplate(): Map<string, Set<string>> {
    const needs = new Map(
      this.all.map((template) => [template, [...this.unitOf(template), ...this.#calledBy(template)]]),
    );
    const pages = new Map(this.all.map(({ path }) => [path, new Set<string>()]));
    for (const page of this.all.filter(({ path }) => isPage(path))) {
      const reached = new Set([page]);
      for (const each of reached) for (const next of needs.get(each)!) reached.add(next);
      for (const { path } of reached) pages.get(path)!.add(page.path);
    }
    return pages;
  }

  #calledBy(template: Template): Template[] {
    const taglibs = this.taglibsOf(template);
    return template.pieces.flatMap((piece) => {
      if (piece.kind !== 'start' && piece.kind !== 'empty') return [];
      const [prefix = '', name] = piece.name.split(':');
      const path =
        piece.name === 'jsp:include'
          ? piece.attributes.get('page')
          : `${taglibs.get(prefix)?.get('tagdir')}/${name}.tag`;
      return this.#byPath.get(resolvePath(template.path, path ?? '') ?? '') ?? [];
    });
  }
}
