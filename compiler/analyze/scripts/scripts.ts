import type { Program } from 'acorn';
import { compileError } from '../../compile-error.ts';
import { valuesOf, walk, type Node, type Script, type Tree } from '../../parse/tree.ts';
import { parseModule } from '../../parse/typescript.ts';
import type { TryCatch, Flow } from './flow.ts';
import { byDeclaration, findImports, type Import } from './imports.ts';
import { findModelMembers, type ModelMember } from './model.ts';
import { SkeletonReader, type ImpliedWait, type Routine } from './reader.ts';
import { Skeleton } from './skeleton.ts';
import { explainSyntaxError, spanAt } from './syntax-errors.ts';

/** A point in a scriptlet where the generator may add code of its own. */
export type Hook =
  ({ kind: 'wait' | 'waited' } & ImpliedWait) | { kind: 'try' | 'catch'; offset: number; tryCatch: TryCatch };

/** What the author's TypeScript means for the rest of the page. */
export class Scripts {
  readonly imports: readonly Import[] = [];
  readonly model: readonly ModelMember[] = [];
  readonly #reader: SkeletonReader | undefined;
  readonly #importsIn: ReadonlyMap<Script, readonly Import[]> = new Map();
  readonly #hooks = new Map<Script, Hook[]>();

  constructor(parsed?: { skeleton: Skeleton; program: Program; imports: Import[] }) {
    if (parsed === undefined) return;
    const { skeleton, program, imports } = parsed;
    const imported = imports.flatMap(({ bindings }) => bindings.map(({ local }) => local));
    this.#reader = new SkeletonReader(skeleton, program, imported);
    this.imports = imports;
    this.#importsIn = byDeclaration(imports);
    this.model = findModelMembers(program, skeleton);
    const hooks: Hook[] = [
      ...this.#reader.impliedWaits.map((wait) => ({ kind: 'wait' as const, ...wait })),
      ...this.#reader.impliedWaits.flatMap((wait) =>
        wait.end === undefined ? [] : [{ ...wait, kind: 'waited' as const, offset: wait.end }],
      ),
      ...this.#reader.tryCatches.flatMap((tryCatch) => [
        { kind: 'try' as const, tryCatch, offset: tryCatch.block },
        { kind: 'catch' as const, tryCatch, offset: tryCatch.handler },
      ]),
    ];
    for (const hook of hooks.sort((a, b) => a.offset - b.offset)) {
      const { script, start } = skeleton.stretchAt(hook.offset);
      if (!this.#hooks.has(script)) this.#hooks.set(script, []);
      this.#hooks.get(script)!.push({ ...hook, offset: hook.offset - start });
    }
  }

  get assets(): SkeletonReader['assets'] {
    return this.#reader?.assets ?? [];
  }

  flowOf(body: Node[]): readonly Flow[] {
    return this.#reader?.flows.get(body) ?? (body as Flow[]);
  }

  /** Whether the code uses a name anywhere. */
  mentions(name: string): boolean {
    return this.#reader?.mentioned.has(name) ?? false;
  }

  /** Whether the code has a variable of this name that `node` can read. */
  declares(name: string, node: Node): boolean {
    const position = this.#reader?.positions.get(node);
    return position?.scope.sees(name, position.offset) ?? false;
  }

  /** Whether the block that `node` stands in declares the name, at any point. */
  blockOwns(name: string, node: Node): boolean {
    return this.#reader?.positions.get(node)?.scope.owns(name) ?? true;
  }

  /** Whether `node` is the whole body of a statement that has no braces. */
  isBracelessBody(node: Node): boolean {
    return this.#reader?.positions.get(node)?.isBracelessBody ?? false;
  }

  declaresInModule(name: string): boolean {
    return this.#reader?.moduleScope.owns(name) ?? false;
  }

  /** Whether the code uses a name that the generator must provide. */
  needs(name: string): boolean {
    return this.mentions(name) && !this.declaresInModule(name) && !this.#reader!.renderScope.owns(name);
  }

  /** Whether the function made of a page's or fragment's body has an `await` of its own. */
  awaits(body: Node[]): boolean {
    return this.#reader?.routines.get(body)?.awaits !== undefined;
  }

  /** The function of the author's that a node is inside, if any. */
  callbackOf(node: Node): Routine | undefined {
    const routine = this.#reader?.positions.get(node)?.routine;
    return routine?.body === undefined ? routine : undefined;
  }

  importsIn(declaration: Script): readonly Import[] {
    return this.#importsIn.get(declaration) ?? [];
  }

  /** With offsets into the script. */
  hooksIn(script: Script): readonly Hook[] {
    return this.#hooks.get(script) ?? [];
  }
}

export function analyzeScripts(tree: Tree): Scripts {
  if (!hasCode(tree)) return new Scripts();
  const imports = findImports(tree.declarations);
  const skeleton = new Skeleton(tree, imports);
  try {
    return new Scripts({ skeleton, imports, program: parseModule(skeleton.code) });
  } catch (error) {
    const isTooDeep = error instanceof Error && /stack (size|space)/.test(error.message);
    if (isTooDeep)
      throw compileError('TSP_SCRIPT_SYNTAX', spanAt(skeleton, 0), 'The code is nested too deeply', 'Split it up.');
    throw error instanceof SyntaxError ? explainSyntaxError(error, skeleton) : error;
  }
}

function hasCode({ body, declarations, model }: Tree): boolean {
  let found = declarations.length > 0 || model !== undefined;
  walk(body, (node) => {
    found ||= node.type === 'scriptlet' || valuesOf(node).some((value) => value.type === 'script');
  });
  return found;
}
