// A user's library: a module whose exported functions are EL functions and tags.
import path from 'node:path';
import { relativePath } from '../../runtime/support/files.ts';
import { compileError } from '../compile-error.ts';
import { call, checked, object, quote, ts } from '../generate/code.ts';
import { dependencyOf, findInPackages, type Dependency } from '../dependency.ts';
import type { Literal } from '../parse/tree.ts';
import { tryParseModule } from '../parse/typescript.ts';
import type { Span } from '../source-file.ts';
import type { Workspace } from '../workspace.ts';
import type { Library, TagDefinition } from './definition.ts';

export function moduleLibrary(uri: Literal, workspace: Workspace): Library {
  const configured = workspace.taglibs.get(uri.text);
  const from = configured === undefined ? path.dirname(uri.span.source.file) : workspace.dir;
  const dependency = dependencyOf(configured ?? uri.text, from);
  return workspace.once(`library ${dependency.file ?? dependency.name}`, () => {
    const source = dependency.file === undefined ? undefined : readModule(dependency.file, workspace);
    if (
      source === null ||
      (source === undefined && configured === undefined && !isInstalled(uri.text, workspace.dir))
    ) {
      return unknownLibrary(configured ?? uri.text);
    }
    return libraryFor(dependency, source === undefined ? undefined : exportsOf(source));
  });
}

/** A shared header declares libraries that a page never uses, so only a use is an error. */
function unknownLibrary(uri: string): Library {
  const refuse = (_name: string, span: Span): never => {
    throw compileError('TSP_UNKNOWN_LIBRARY', span, uri);
  };
  return { tagNames: () => [], tag: refuse, function: refuse };
}

/** `names` is unknown for a package, whose exports are checked when the page is loaded. */
function libraryFor(dependency: Dependency, names: string[] | undefined): Library {
  const exportOf = (name: string) => {
    const exported = name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
    return (names?.includes(exported) ?? /^[\w$]+$/.test(exported)) ? exported : undefined;
  };
  return {
    tagNames: () => names ?? [],
    functionNames: () => names ?? [],
    tag: (name) => (exportOf(name) === undefined ? undefined : libraryTag(dependency, exportOf(name)!)),
    function(name, span) {
      if (exportOf(name) === undefined) return undefined;
      return {
        generate: (args, written, module) =>
          call(
            module.imported(dependency, name, span),
            ...args.map((argument, index) => checked(written.args[index]!.span, ts`$tsp.plain(${argument})`)),
          ),
      };
    },
  };
}

function libraryTag(dependency: Dependency, name: string): TagDefinition {
  return {
    attributes: {},
    dynamicAttributes: true,
    body: 'fragment',
    waits: 'maybe',
    observesScope: true,
    writes: () => true,
    generate(element, g) {
      const attributes = [...element.attributes.values()].map(({ name: key, value, span }) => {
        const code = g.tagCode.argument(element, { name: key });
        const mayBeMarkup = value.type === 'el' || value.type === 'composite';
        return { key, span, checked: true, value: mayBeMarkup ? ts`$tsp.plain(${code})` : code };
      });
      const body = g.fragment(element.body);
      const wellFormed = `${g.analysis.contexts.isWellFormed(element.body)}`;
      const context = call('$tsp.tagContext', '$page', quote(g.analysis.kind), wellFormed, body);
      const tag = g.module.imported(dependency, name, element.span);
      const result = call(g.tagCode.libraryTag(tag), checked(element.span, object(attributes)), context);
      g.write(element, ts`$tsp.tagResult(${g.wait(element, result)})`);
    },
  };
}

function readModule(file: string, { files }: Workspace): string | null {
  const base = `/${relativePath(files.fileOf('/'), file)}`;
  for (const candidate of [
    base,
    base.replace(/\.(m?)js$/, '.$1ts'),
    ...['.ts', '.js', '/index.ts', '/index.js'].map((end) => base + end),
  ]) {
    const bytes = files.read(candidate);
    if (bytes !== null) return new TextDecoder().decode(bytes);
  }
  return null;
}

/** `undefined` if the module alone does not tell. */
function exportsOf(source: string): string[] | undefined {
  const names: string[] = [];
  const program = tryParseModule(source);
  if (program === undefined) return undefined;
  for (const statement of program.body) {
    if (statement.type === 'ExportAllDeclaration') return undefined;
    if (statement.type !== 'ExportNamedDeclaration') continue;
    const { declaration, specifiers } = statement;
    const declared = declaration?.type === 'VariableDeclaration' ? declaration.declarations.map(({ id }) => id) : [];
    if (declaration?.type === 'FunctionDeclaration') declared.push(declaration.id);
    for (const id of [...declared, ...specifiers.map(({ exported }) => exported)]) {
      if (id.type !== 'Identifier') return undefined;
      names.push(id.name);
    }
  }
  return names;
}

const isInstalled = (specifier: string, dir: string) =>
  specifier.startsWith('#') || findInPackages(specifier, dir) !== null;
