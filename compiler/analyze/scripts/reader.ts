// Reads the syntax tree of a page's skeleton (see skeleton.ts): the author's code, with a marker call for each node.
// One walk finds the control flow around the nodes, the variables that each node can see, and the functions that wait.
// It also refuses what a page cannot do, such as an `await` in a `forEach` callback.
//
// Children must be visited in source order, because that is the order of the flow. Offsets are the skeleton's, and
// `spanAt` turns one into a place in the author's file.
import type { AnyNode, CallExpression, Function as FunctionNode, Program } from 'acorn';
import { compileError } from '../../compile-error.ts';
import type { Node } from '../../parse/tree.ts';
import type { Span } from '../../source-file.ts';
import type { TryCatch, Flow } from './flow.ts';
import { Scope } from './scope.ts';
import { BODY_MARKER, NODE_MARKER, RENDER, type Skeleton } from './skeleton.ts';
import { findUnbalancedBrace, spanAt } from './syntax-errors.ts';

/** The function that code runs in. */
export interface Routine {
  /** Set for the page's own function and for fragments, which the generator writes; otherwise it is the author's. */
  readonly body: Node[] | undefined;
  readonly isAsync: boolean;
  awaits: Span | undefined;
  hasTemplate: boolean;
}

interface Position {
  readonly scope: Scope;
  readonly offset: number;
  readonly routine: Routine;
  /** The node is the whole body of a statement that has no braces, as after `<% if (x) %>`. */
  readonly isBracelessBody: boolean;
}

/** A call whose promise the author need not await. */
export interface ImpliedWait {
  readonly offset: number;
  /** Set if the call is only part of its statement, so that the wait needs parentheses. */
  readonly end: number | undefined;
  /** An include must be waited for; a flush only lets a page that waits anyway keep pace with the client. */
  readonly isNeeded: boolean;
  readonly routine: Routine;
}

type FunctionLike = AnyNode & FunctionNode;

const isFunction = (node: AnyNode): node is FunctionLike =>
  /^(Arrow)?Function(Expression|Declaration)$/.test(node.type);
const nameOf = (node: AnyNode | null | undefined) => (node?.type === 'Identifier' ? node.name : undefined);

export class SkeletonReader {
  readonly flows = new Map<Node[], Flow[]>();
  readonly positions = new Map<Node, Position>();
  readonly routines = new Map<Node[], Routine>();
  readonly impliedWaits: ImpliedWait[] = [];
  readonly tryCatches: TryCatch[] = [];
  /** The strings that are given to `asset()`. */
  readonly assets: { text: string; span: Span }[] = [];
  readonly mentioned = new Set<string>();
  readonly moduleScope = new Scope(undefined, true);
  /** The outermost scope of the page's own function. */
  readonly renderScope = new Scope(this.moduleScope, true);
  readonly #skeleton: Skeleton;
  /** Where the bodies of the author's `if`s, loops and labels start. */
  readonly #bodyStarts = new Set<number>();
  /** The method calls whose result is not used, each with whether it is its whole statement. */
  readonly #unused = new Map<AnyNode, boolean>();
  #scope = this.moduleScope;
  #routine: Routine = { body: undefined, isAsync: true, awaits: undefined, hasTemplate: false };
  #flow: Flow[] = [];

  constructor(skeleton: Skeleton, program: Program, imported: readonly string[]) {
    this.#skeleton = skeleton;
    for (const name of imported) this.moduleScope.declareName(name);
    this.#children(program);
  }

  #visit(node: AnyNode | null | undefined, parent?: AnyNode): void {
    if (node == null) return;
    if (isFunction(node)) return this.#function(node, parent);
    switch (node.type) {
      case 'Identifier':
        return void this.mentioned.add(node.name);
      case 'MemberExpression':
        this.#refuseJava(node.start, nameOf(node.object), nameOf(node.property));
        return [node.object, node.computed ? node.property : null].forEach((part) => this.#visit(part));
      case 'ImportDeclaration':
        throw compileError('TSP_MISPLACED', this.#spanOf(node, 6), 'An import', 'in a <%! … %> whose braces balance');
      case 'ExportNamedDeclaration':
      case 'ExportDefaultDeclaration':
      case 'ExportAllDeclaration':
        if (parent?.type !== 'Program') return this.#children(node);
        throw compileError('TSP_MISPLACED', this.#spanOf(node, 6), 'An export', 'in a module that pages import');
      case 'VariableDeclaration': {
        if (node.kind === 'await using') this.#routine.awaits ??= this.#spanOf(node, 'await'.length);
        const scope = node.kind === 'var' ? this.#scope.ofFunction : this.#scope;
        for (const { id, end } of node.declarations) scope.declare(id, scope === this.moduleScope ? -1 : end);
        return this.#children(node);
      }
      case 'ImportExpression':
        throw compileError(
          'TSP_UNSUPPORTED',
          this.#spanOf(node, 6),
          'import() in a page',
          'Import in <%! … %>, or call a module that does.',
        );
      case 'BlockStatement':
        return this.#scoped(() => this.#children(node));
      case 'CatchClause':
        return this.#scoped(() => {
          this.#scope.declare(node.param);
          this.#visit(node.body);
        });
      case 'ExpressionStatement':
        this.#noteUnused(node.expression, true);
        return this.#children(node);
      case 'CallExpression':
        return this.#call(node);
      case 'AwaitExpression':
        this.#routine.awaits ??= this.#spanOf(node, 'await'.length);
        return this.#children(node);
      default:
        if (/^(Class|TSEnum)Declaration$/.test(node.type) && 'id' in node) this.#scope.declare(node.id, node.start);
        return this.#control(node);
    }
  }

  #control(node: AnyNode): void {
    const flowOf = (...parts: (AnyNode | null | undefined)[]) =>
      this.#collect(() => parts.forEach((p) => this.#visit(p)));
    for (const body of bodiesIn(node)) this.#bodyStarts.add(body.start);
    switch (node.type) {
      case 'IfStatement':
        if (this.#isBody(node.test)) return this.#body(node.test, node.consequent);
        this.#visit(node.test);
        return this.#add({
          type: 'branch',
          arms: [flowOf(node.consequent), flowOf(node.alternate)],
          span: this.#spanOf(node, 2),
        });
      case 'TryStatement': {
        const written = this.positions.size;
        const arms = node.handler ? [flowOf(node.block), flowOf(node.handler)] : [flowOf(node.block)];
        const writes = this.positions.size > written;
        const tryCatch =
          node.handler && writes ? { block: node.block.start + 1, handler: node.handler.body.start + 1 } : undefined;
        if (tryCatch) this.tryCatches.push(tryCatch);
        this.#add({ type: 'branch', arms, tryCatch, span: this.#spanOf(node, 3) });
        return this.#visit(node.finalizer);
      }
      case 'SwitchStatement':
        this.#visit(node.discriminant);
        return this.#scoped(() => {
          this.#add({ type: 'switch', cases: node.cases.map((each) => flowOf(each)), span: this.#spanOf(node, 6) });
        });
      case 'WhileStatement':
      case 'DoWhileStatement':
      case 'ForStatement':
      case 'ForInStatement':
      case 'ForOfStatement':
        if (node.type === 'WhileStatement' && this.#isBody(node.test)) return this.#body(node.test, node.body);
        if (node.type === 'ForOfStatement' && node.await) this.#routine.awaits ??= this.#spanOf(node, 3);
        return this.#scoped(() => {
          this.#add({ type: 'loop', body: this.#collect(() => this.#children(node)), span: this.#spanOf(node, 3) });
        });
      case 'BreakStatement':
      case 'ContinueStatement': {
        const kind = node.type === 'BreakStatement' ? 'break' : 'continue';
        return this.#add({ type: 'jump', kind, labelled: node.label != null, span: this.#spanOf(node, kind.length) });
      }
      case 'ReturnStatement':
      case 'ThrowStatement':
        this.#children(node);
        return this.#add({ type: 'jump', kind: 'exit', labelled: false, span: this.#spanOf(node, 5) });
      default:
        return this.#children(node);
    }
  }

  #noteUnused(node: AnyNode, isWhole: boolean): void {
    if (node.type === 'ChainExpression') this.#noteUnused(node.expression, isWhole);
    else if (node.type === 'LogicalExpression') this.#noteUnused(node.right, false);
    else if (node.type === 'ConditionalExpression')
      [node.consequent, node.alternate].forEach((arm) => this.#noteUnused(arm, false));
    else if (node.type === 'UnaryExpression' && node.operator === 'void') this.#noteUnused(node.argument, false);
    else if (node.type === 'CallExpression' && node.callee.type === 'MemberExpression') this.#unused.set(node, isWhole);
  }

  #call(node: CallExpression): void {
    const { callee } = node;
    const name = nameOf(callee);
    if (name === BODY_MARKER) return this.#body(node, (node.arguments[1] as FunctionLike).body);
    this.#children(node);
    if (name === 'asset' && !this.#scope.sees(name, node.start)) this.#noteAsset(node.arguments[0]);
    if (name === NODE_MARKER) {
      const marked = this.#skeleton.nodes[numberIn(node)]!;
      // The marker of a node with bodies is just inside a block of its own.
      const isBracelessBody = this.#bodyStarts.has(node.start) || this.#bodyStarts.has(node.start - 1);
      this.positions.set(marked, { scope: this.#scope, offset: node.start, routine: this.#routine, isBracelessBody });
      this.#routine.hasTemplate = true;
      if (marked.type !== 'scriptlet') this.#add(marked);
    } else if (name !== undefined) this.#add({ type: 'call', name, span: this.#spanOf(node, name.length) });
    if (callee.type !== 'MemberExpression') return;

    const method = `${nameOf(callee.object) ?? ''}.${nameOf(callee.property) ?? ''}`;
    if (/^out\.print(ln)?$/.test(method)) this.#add({ type: 'print', span: this.#spanOf(node, method.length) });
    const isWhole = this.#unused.get(node);
    if (isWhole === undefined) return;
    const dispatches = /\.(include|forward)$/.test(method);
    const isNeeded = dispatches && (/^(page|jsp)Context\./.test(method) || nameOf(node.arguments[0]) === 'request');
    if (isNeeded && method.endsWith('include') && !this.#routine.body && !this.#routine.isAsync) {
      throw compileError(
        'TSP_WAIT_IN_CALLBACK',
        this.#spanOf(node, method.length),
        'This include may have to wait, but',
      );
    }
    if (isNeeded || /^(out\.flush|response\.flushBuffer)$/.test(method)) {
      this.impliedWaits.push({
        offset: node.start,
        end: isWhole ? undefined : node.end,
        isNeeded,
        routine: this.#routine,
      });
    }
  }

  #noteAsset(node: AnyNode | undefined): void {
    if (node?.type === 'ConditionalExpression')
      return [node.consequent, node.alternate].forEach((arm) => this.#noteAsset(arm));
    const isFixed = node?.type === 'TemplateLiteral' && node.expressions.length === 0;
    const text = isFixed ? node.quasis[0]!.value.cooked : node?.type === 'Literal' ? node.value : null;
    if (typeof text === 'string') this.assets.push({ text, span: this.#spanOf(node!, node!.end - node!.start) });
  }

  #isBody(node: AnyNode): node is CallExpression {
    return node.type === 'CallExpression' && nameOf(node.callee) === BODY_MARKER;
  }

  #body(marker: CallExpression | undefined, block: AnyNode): void {
    const { nodes, isFragment, end } = this.#skeleton.bodies[marker ? numberIn(marker) : 0]!;
    if (block.end !== end) {
      throw (
        findUnbalancedBrace(this.#skeleton) ?? compileError('TSP_UNBALANCED_BRACE', this.#spanOf(block, 1), '{', '')
      );
    }
    const isRoutine = isFragment || marker === undefined;
    const routine = isRoutine ? { body: nodes, isAsync: false, awaits: undefined, hasTemplate: false } : this.#routine;
    if (isRoutine) this.routines.set(nodes, routine);
    const scope = marker ? new Scope(this.#scope, isFragment) : this.renderScope;
    this.flows.set(
      nodes,
      this.#within(scope, routine, () => this.#children(block)),
    );
  }

  #function(node: FunctionLike, parent: AnyNode | undefined): void {
    if (node.id?.name === RENDER) return this.#body(undefined, node.body);
    const scope = new Scope(this.#scope, true);
    (node.type === 'FunctionDeclaration' ? this.#scope : scope).declare(node.id);
    for (const parameter of node.params) scope.declare(parameter);
    const routine: Routine = { body: undefined, isAsync: node.async, awaits: undefined, hasTemplate: false };
    const callee = parent?.type === 'CallExpression' && parent.callee !== node ? parent.callee : undefined;
    const isForEach = callee?.type === 'MemberExpression' && nameOf(callee.property) === 'forEach';
    if (isForEach) this.#noteUnused(node.body, false);
    const body = this.#within(scope, routine, () => this.#children(node));

    if (callee && routine.awaits && (isForEach || routine.hasTemplate)) {
      throw compileError('TSP_WAIT_IN_CALLBACK', routine.awaits, 'This await');
    }
    const name = node.id?.name ?? (parent?.type === 'VariableDeclarator' ? nameOf(parent.id) : undefined);
    if (routine.hasTemplate) this.#add({ type: 'function', name, body, span: this.#spanOf(node, 1) });
  }

  #refuseJava(offset: number, object: string | undefined, property: string | undefined): void {
    if (!/^(System\.(out|err)|java\.(util|lang|text|io|sql|net|time))$/.test(`${object}.${property}`)) return;
    if (!this.#scope.sees(object!, offset))
      throw compileError('TSP_JAVA_CODE', spanAt(this.#skeleton, offset, object!.length));
  }

  /** In the order of the source. */
  #children(node: AnyNode): void {
    const children: AnyNode[] = [];
    for (const [field, value] of Object.entries(node) as [string, unknown][]) {
      if (Array.isArray(value)) for (const item of value.filter(isNode)) children.push(item);
      // The `a` of `{ a: 1 }` names no variable.
      else if (isNode(value) && (field !== 'key' || ('computed' in node && node.computed))) children.push(value);
    }
    for (const child of children.sort((a, b) => a.start - b.start)) this.#visit(child, node);
  }

  #add(step: Flow): void {
    this.#flow.push(step);
  }

  #collect(read: () => void): Flow[] {
    return this.#within(this.#scope, this.#routine, read);
  }

  #scoped(read: () => void): void {
    const outer = this.#scope;
    this.#scope = new Scope(outer, false);
    read();
    this.#scope = outer;
  }

  #within(scope: Scope, routine: Routine, read: () => void): Flow[] {
    const outer = [this.#scope, this.#routine, this.#flow] as const;
    const flow: Flow[] = [];
    [this.#scope, this.#routine, this.#flow] = [scope, routine, flow];
    read();
    [this.#scope, this.#routine, this.#flow] = outer;
    return flow;
  }

  #spanOf(node: AnyNode, length: number): Span {
    return spanAt(this.#skeleton, node.start, length);
  }
}

function bodiesIn(node: AnyNode): AnyNode[] {
  if (node.type === 'IfStatement') return node.alternate ? [node.consequent, node.alternate] : [node.consequent];
  return /^(While|DoWhile|For|ForIn|ForOf|Labeled)Statement$/.test(node.type) && 'body' in node
    ? [node.body as AnyNode]
    : [];
}

function isNode(value: unknown): value is AnyNode {
  return typeof value === 'object' && value !== null && 'type' in value && 'start' in value;
}

function numberIn(marker: CallExpression): number {
  const [first] = marker.arguments;
  return first?.type === 'Literal' ? Number(first.value) : -1;
}
