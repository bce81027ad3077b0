// Translates statements by editing them in place, since a block may open in one scriptlet and close in another.
// What must hold: an edit lies within one scriptlet, and Java that is not translated throws before it could matter.
import { Expressions } from './expressions.ts';
import { notPorted } from './markers.ts';
import type { Scope } from './scope.ts';
import { childrenOf, itemsOf, unknownSyntax, Untranslated, type Node } from './syntax.ts';
import { defaultOf, isPrimitive, parametersOf } from './types.ts';
import { converted, primitive, printed } from './values.ts';

export interface Edit {
  readonly from: number;
  readonly to: number;
  readonly code: string;
  /** Why it holds a marker. */
  readonly reason?: string | undefined;
}

/** The calls that stand for the rest of the page in the Java that is parsed. */
export const PRINT = '$print';
export const PASS = '$pass';
export const OTHER = '$other';

const CATCHABLE = /^(java\.lang\.)?(Exception|Throwable|RuntimeException|NumberFormatException)$/;
const attempt = <T>(work: () => T): T | Untranslated => {
  try {
    return work();
  } catch (error) {
    if (error instanceof Untranslated) return error;
    throw error;
  }
};

export class Statements {
  readonly edits: Edit[] = [];
  readonly #scope: Scope;
  readonly #expressions: Expressions;
  readonly #onOther: (index: number) => void;
  #result = 'void';

  constructor(source: string, scope: Scope, onOther: (index: number) => void) {
    this.#scope = scope;
    this.#expressions = new Expressions(source, scope);
    this.#onOther = onOther;
  }

  /** Throws `Untranslated` if not even the structure can be kept. */
  statement(node: Node): void {
    const parts = childrenOf(node);
    const inBlock = (nodes: Node[]) => this.#scope.within(() => nodes.forEach((each) => this.statement(each)));
    switch (node.name) {
      case 'Block':
      case 'SwitchBlock':
        return inBlock(itemsOf(node));
      case 'ExpressionStatement':
        return this.#expressionStatement(parts[0]!);
      case 'LocalVariableDeclaration':
        return this.#variables(node);
      case 'IfStatement':
      case 'WhileStatement':
      case 'DoStatement':
      case 'SwitchStatement':
      case 'TryStatement':
      case 'FinallyClause':
        return parts.filter(({ name }) => !/^[a-z]+$/.test(name)).forEach((part) => this.statement(part));
      case 'ParenthesizedExpression':
        return this.#replace(parts[1]!, () => primitive(this.#expressions.value(parts[1]!)));
      case 'SwitchLabel':
        return parts.length > 1 ? this.#replace(parts[1]!, () => this.#expressions.value(parts[1]!).code) : undefined;
      case 'ForStatement':
        return this.#scope.within(() => {
          for (const part of itemsOf(parts[1]!).filter(({ name }) => name !== ';')) {
            if (part.name === 'LocalVariableDeclaration') this.#variables(part);
            else this.#replace(part, () => this.#expressions.value(part).code);
          }
          this.statement(parts[2]!);
        });
      case 'EnhancedForStatement':
        return this.#scope.within(() => (this.#forEach(parts[1]!), this.statement(parts[2]!)));
      case 'CatchClause':
        return this.#scope.within(() => this.#catch(node));
      case 'ReturnStatement':
        return parts.length > 2
          ? this.#replace(parts[1]!, () => converted(this.#expressions.value(parts[1]!), this.#result))
          : undefined;
      case 'ThrowStatement':
        return this.#replace(parts[1]!, () => this.#expressions.value(parts[1]!).code);
      case 'LabeledStatement':
        return this.statement(parts.at(-1)!);
      case 'BreakStatement':
      case 'ContinueStatement':
      case ';':
      case ':':
        return;
    }
    throw unknownSyntax(node);
  }

  /** The fields and methods of the page's declarations. One that has no translation is a marker where it is used. */
  members(nodes: Node[]): void {
    const nameOf = (method: Node) => `${this.#expressions.textOf(method.getChild('Definition')!)}()`;
    const methods = nodes.filter(({ name }) => name === 'MethodDeclaration');
    for (const method of methods) {
      const types = [
        method.getChild('Definition')!.prevSibling!,
        ...this.#parametersOf(method).map((each) => each.getChild('Definition')?.prevSibling ?? each),
      ];
      const isOverloaded = methods.filter((other) => nameOf(other) === nameOf(method)).length > 1;
      const signature = attempt(() => types.map((type) => this.#expressions.typeOf(type)).join(' '));
      const isSpecial = isOverloaded || /^jsp(Init|Destroy)/.test(nameOf(method));
      this.#scope.declare(
        nameOf(method),
        isSpecial ? new Untranslated(`The Java method ${nameOf(method)}`) : signature,
      );
    }
    for (const node of nodes) if (node.name === 'FieldDeclaration') this.#field(node);
    for (const node of nodes) {
      if (node.name === 'FieldDeclaration' || node.name === ';') continue;
      const outcome = methods.includes(node)
        ? attempt(() => this.#scope.read(nameOf(node)))
        : new Untranslated('A Java class or block in a declaration');
      if (outcome instanceof Untranslated) this.#commentOut(node, outcome);
      else this.#method(node, outcome.code, outcome.type.split(' '));
    }
  }

  #parametersOf(method: Node): Node[] {
    return itemsOf(method.getChild('FormalParameters')!);
  }

  #method(node: Node, name: string, [result, ...types]: string[]): void {
    const body = node.getChild('Block')!;
    this.#result = result!;
    this.#scope.within(() => {
      const names = this.#parametersOf(node).map((each, index) =>
        this.#scope.declare(this.#expressions.textOf(each.getChild('Definition')!), types[index]!),
      );
      this.edits.push({
        from: node.from,
        to: body.from,
        code: `function ${name}(${names.map((each) => `${each}: any`).join(', ')}): any `,
      });
      this.statement(body);
    });
  }

  /** A marker here would run when the page is loaded, before anything needs it. */
  #field(node: Node): void {
    const count = this.edits.length;
    this.#variables(node);
    const reason = this.edits.slice(count).find((edit) => edit.reason)?.reason;
    if (reason === undefined) return;
    this.edits.length = count;
    for (const each of node.getChildren('VariableDeclarator'))
      this.#scope.declare(this.#expressions.textOf(each.firstChild!), new Untranslated(reason));
    this.#commentOut(node, new Untranslated(reason));
  }

  #commentOut(node: Node, { message }: Untranslated): void {
    this.edits.push({
      from: node.from,
      to: node.to,
      code: notPorted(null, this.#expressions.textOf(node)),
      reason: message,
    });
  }

  #replace(node: Node, translate: () => string): void {
    const code = attempt(translate);
    const { from, to } = node;
    if (typeof code === 'string') this.edits.push({ from, to, code });
    else
      this.edits.push({
        from,
        to,
        code: notPorted(code.message, this.#expressions.textOf(node)),
        reason: code.message,
      });
  }

  #expressionStatement(node: Node): void {
    const callee = node.name === 'MethodInvocation' ? this.#expressions.textOf(node.firstChild!) : '';
    if (![PRINT, PASS, OTHER].includes(callee)) return this.#replace(node, () => this.#expressions.value(node).code);
    const [argument] = itemsOf(node.getChild('ArgumentList')!);
    if (argument === undefined) return;
    if (callee === OTHER) return this.#onOther(Number(this.#expressions.textOf(argument)));
    this.#replace(argument, () => {
      const value = this.#expressions.value(argument);
      return callee === PASS || /^(int|long|boolean)$/.test(value.type) ? value.code : printed(value);
    });
  }

  #variables(node: Node): void {
    const declarators = node.getChildren('VariableDeclarator');
    const typeNode = childrenOf(node).find(({ name }) => name !== 'Modifiers')!;
    this.edits.push({ from: node.from, to: typeNode.to, code: 'let' });
    for (const declarator of declarators) {
      const [definition, ...rest] = childrenOf(declarator) as [Node, ...Node[]];
      const dimensions = rest.filter(({ name }) => name === 'Dimension');
      const initial = rest.length > dimensions.length ? rest.at(-1)! : undefined;
      const isInferred = this.#expressions.textOf(typeNode) === 'var';
      const type = attempt(() =>
        isInferred
          ? this.#expressions.value(initial!).type
          : this.#expressions.typeOf(typeNode) + '[]'.repeat(dimensions.length),
      );
      const name = this.#scope.declare(this.#expressions.textOf(definition), type);
      const isKnown = typeof type === 'string';
      const note = isKnown ? '' : ` ${notPorted(null, this.#expressions.textOf(typeNode))}`;
      const head = `${definition.from === typeNode.to ? ' ' : ''}${name}${isKnown && isPrimitive(type) ? '' : ': any'}${note}`;
      const to = (dimensions.at(-1) ?? definition).to;
      this.edits.push({
        from: definition.from,
        to,
        code: initial ? head : `${head} = ${defaultOf(isKnown ? type : '')}`,
      });
      if (initial === undefined) continue;
      this.#replace(initial, () => {
        if (!isKnown && initial.name !== 'null') throw type;
        return this.#expressions.initializer(initial, isKnown ? type : 'Object');
      });
    }
  }

  #forEach(spec: Node): void {
    const parts = itemsOf(spec);
    const [definition, source] = [spec.getChild('Definition')!, parts.at(-1)!];
    const typeNode = definition.prevSibling!;
    const isInferred = this.#expressions.textOf(typeNode) === 'var';
    const type = attempt(() =>
      isInferred
        ? (parametersOf(this.#expressions.value(source).type)[0] ?? 'Object')
        : this.#expressions.typeOf(typeNode),
    );
    this.#replace(source, () => {
      if (typeof type !== 'string') throw type;
      return this.#expressions.value(source).code;
    });
    this.edits.push({
      from: parts[0]!.from,
      to: source.from,
      code: `let ${this.#scope.declare(this.#expressions.textOf(definition), type)} of `,
    });
  }

  /** The first clause is the only one in TypeScript, so a later one throws the whole page's translation away. */
  #catch(node: Node): void {
    if (node.prevSibling?.name === 'CatchClause') throw new Untranslated('Java with several catch clauses');
    const [parameter, block] = [node.getChild('CatchFormalParameter')!, node.getChild('Block')!];
    const type = this.#expressions.textOf(parameter.getChild('CatchType')!);
    const name = this.#scope.declare(this.#expressions.textOf(parameter.getChild('Definition')!), 'Throwable');
    const reason = CATCHABLE.test(type) ? undefined : `Java that catches ${type.replace(/\s+/g, ' ')}`;
    const guard = reason
      ? notPorted(reason, type)
      : `java.caught(${name}${type.includes('Number') ? ', java.NumberFormatException' : ''})`;
    this.edits.push({ from: parameter.from, to: parameter.to, code: `(${name}: any)` });
    this.edits.push({ from: block.from, to: block.from + 1, code: `{ ${guard};`, reason });
    this.statement(block);
  }
}
