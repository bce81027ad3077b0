import path from 'node:path';
import type { AnyNode, ImportDeclaration } from 'acorn';
import { compileError } from '../../compile-error.ts';
import { dependencyOf, type Dependency } from '../../dependency.ts';
import type { Script } from '../../parse/tree.ts';
import { parseModule } from '../../parse/typescript.ts';
import type { Span } from '../../source-file.ts';

export interface Binding {
  readonly local: string;
  /** The export's name, or `*`. */
  readonly imported: string;
}

export interface Import {
  /** The declaration that it is written in. */
  readonly script: Script;
  readonly span: Span;
  /** As written, with spaces in place of the names that another import has. Empty if that leaves none. */
  readonly text: string;
  /** With its quotes. */
  readonly specifier: Span;
  readonly dependency: Dependency;
  /** Without those that are only types. */
  readonly bindings: readonly Binding[];
  readonly isForEffect: boolean;
}

type Specifier = ImportDeclaration['specifiers'][number];

/** A page and the files that it includes may each import what they use, so a repeat is no error. */
export function findImports(declarations: readonly Script[]): Import[] {
  const statements = declarations.flatMap((script) =>
    statementsOf(script).map((statement) => {
      const dependency = dependencyOf(String(statement.source.value), path.dirname(script.span.source.file));
      const spanOf = ({ start, end }: AnyNode) =>
        script.span.source.span(script.span.start + start, script.span.start + end);
      return { script, statement, dependency, spanOf };
    }),
  );

  const owners = new Map<string, { specifier: Specifier; meaning: string; isType: boolean }>();
  for (const { statement, dependency, spanOf } of statements) {
    for (const specifier of statement.specifiers) {
      const { local, imported } = bindingOf(specifier);
      const meaning = `${imported} ${dependency.name ?? dependency.file.replace(/\.[cm]?[jt]s$/, '')}`;
      const isType = isTypeOnly(statement) || isTypeOnly(specifier);
      const earlier = owners.get(local);
      if (earlier && earlier.meaning !== meaning)
        throw compileError('TSP_REPEATED', spanOf(specifier.local), `The name ${local}`);
      if (earlier === undefined || (earlier.isType && !isType)) owners.set(local, { specifier, meaning, isType });
    }
  }

  return statements.map(({ script, statement, dependency, spanOf }) => {
    const ownerOf = (specifier: Specifier) => owners.get(specifier.local.name)!;
    const kept = statement.specifiers.filter((specifier) => ownerOf(specifier).specifier === specifier);
    return {
      script,
      span: spanOf(statement),
      text: textWith(kept, statement, script.code),
      specifier: spanOf(statement.source),
      dependency,
      bindings: kept.filter((specifier) => !ownerOf(specifier).isType).map(bindingOf),
      isForEffect: statement.specifiers.length === 0 && !isTypeOnly(statement),
    };
  });
}

export function byDeclaration(imports: readonly Import[]): Map<Script, Import[]> {
  const groups = new Map<Script, Import[]>(imports.map(({ script }) => [script, []]));
  for (const each of imports) groups.get(each.script)!.push(each);
  return groups;
}

function statementsOf({ code }: Script): ImportDeclaration[] {
  try {
    return code.includes('import') ? parseModule(code).body.filter((node) => node.type === 'ImportDeclaration') : [];
  } catch {
    // The mistake is reported when the page's code is parsed whole.
    return [];
  }
}

function isTypeOnly(node: AnyNode): boolean {
  return 'importKind' in node && node.importKind === 'type';
}

function bindingOf(specifier: Specifier): Binding {
  const local = specifier.local.name;
  if (specifier.type !== 'ImportSpecifier')
    return { local, imported: specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*' };
  const { imported } = specifier;
  return { local, imported: imported.type === 'Identifier' ? imported.name : String(imported.value) };
}

function textWith(kept: Specifier[], { specifiers, start, end }: ImportDeclaration, code: string): string {
  if (kept.length === 0 && specifiers.length > 0) return '';
  let text = code;
  for (const specifier of specifiers.filter((each) => !kept.includes(each))) {
    // Its comma goes too: a namespace has it in front.
    const from =
      specifier.type === 'ImportNamespaceSpecifier' ? text.lastIndexOf(',', specifier.start) : specifier.start;
    text = blank(text, from, specifier.end + /^(\s*,)?/.exec(text.slice(specifier.end))![0].length);
  }
  return text.slice(start, end);
}

export function blank(text: string, start: number, end: number): string {
  return text.slice(0, start) + ' '.repeat(end - start) + text.slice(end);
}
