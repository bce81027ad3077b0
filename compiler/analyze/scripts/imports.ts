import path from 'node:path';
import type { ImportDeclaration, Program } from 'acorn';
import { compileError } from '../../compile-error.ts';
import { dependencyOf, type Dependency } from '../../dependency.ts';
import type { Script } from '../../parse/tree.ts';
import type { Span } from '../../source-file.ts';
import { isTypeOnly } from './reader.ts';
import type { Skeleton } from './skeleton.ts';
import { spanAt } from './syntax-errors.ts';

export interface Binding {
  readonly local: string;
  /** The export's name, or `*`. */
  readonly imported: string;
}

export interface Import {
  /** The declaration that it is written in. */
  readonly script: Script;
  readonly span: Span;
  /** With its quotes. */
  readonly specifier: Span;
  readonly dependency: Dependency;
  /** Without those that are only types. */
  readonly bindings: readonly Binding[];
  readonly isForEffect: boolean;
}

export function findImports(program: Program, skeleton: Skeleton): Import[] {
  const spanOf = ({ start, end }: { start: number; end: number }) => spanAt(skeleton, start, end - start);
  return program.body.flatMap((statement): Import[] => {
    if (statement.type.startsWith('Export')) {
      throw compileError(
        'TSP_MISPLACED',
        spanAt(skeleton, statement.start, 6),
        'An export',
        'in a module that pages import',
      );
    }
    if (statement.type !== 'ImportDeclaration') return [];
    const { script } = skeleton.stretchAt(statement.start);
    const dependency = dependencyOf(String(statement.source.value), path.dirname(script.span.source.file));
    const isForEffect = statement.specifiers.length === 0 && !isTypeOnly(statement);
    const bindings = isTypeOnly(statement) ? [] : bindingsOf(statement);
    return [
      { script, span: spanOf(statement), specifier: spanOf(statement.source), dependency, bindings, isForEffect },
    ];
  });
}

function bindingsOf({ specifiers }: ImportDeclaration): Binding[] {
  return specifiers
    .filter((specifier) => !isTypeOnly(specifier))
    .map((specifier) => {
      const local = specifier.local.name;
      if (specifier.type !== 'ImportSpecifier') {
        return { local, imported: specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*' };
      }
      const { imported } = specifier;
      return { local, imported: imported.type === 'Identifier' ? imported.name : String(imported.value) };
    });
}
