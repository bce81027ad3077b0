import type { Identifier, Literal, Node, Program } from 'acorn';
import { compileError } from '../../compile-error.ts';
import type { Span } from '../../source-file.ts';
import { MODEL, type Skeleton } from './skeleton.ts';
import { spanAt } from './syntax-errors.ts';

export interface ModelMember {
  readonly name: string;
  readonly optional: boolean;
  readonly span: Span;
}

interface TypeAlias extends Node {
  id?: Identifier;
  typeAnnotation: Node & { members?: (Node & { key?: Identifier | Literal; optional?: boolean })[] };
}

export function findModelMembers(program: Program, skeleton: Skeleton): ModelMember[] {
  const statements = program.body.filter(({ type }) => type !== 'EmptyStatement') as unknown as TypeAlias[];
  const index = statements.findIndex(({ id }) => id?.name === MODEL);
  if (index < 0) return [];
  const { members, start } = statements[index]!.typeAnnotation;
  if (members === undefined || statements.length > index + 2) {
    const hint = 'Write the members out: <%@ model { owner: Owner; notice?: string } %>.';
    throw compileError('TSP_SCRIPT_SYNTAX', spanAt(skeleton, start), 'A model must be one type literal', hint);
  }
  return members.flatMap(({ key, optional = false }) => {
    if (key === undefined) return [];
    const name = key.type === 'Identifier' ? key.name : String(key.value);
    return [{ name, optional, span: spanAt(skeleton, key.start, key.end - key.start) }];
  });
}
