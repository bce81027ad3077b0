// Reads settings from the configuration's source. Running it could open a database or need secrets that a build lacks.
import { parse, type AnyNode, type ObjectExpression, type Program } from 'acorn';
import type { PageOptions } from '../../runtime/container/pages/page-loader.ts';
import { readModuleText } from '../modules/read-module.ts';
import { nodesOf } from '../modules/syntax-nodes.ts';
import { transform } from '../modules/transform.ts';
import { COMPILER_OPTIONS } from '../workspace.ts';

export interface StaticConfig {
  /** `null` if only running the code can tell. */
  pages: PageOptions | null;
  /** `false` if it surely lacks the setting `assets`. */
  hasAssets: boolean;
  /** Each `new InternalResourceViewResolver(…)`, in order. A part is `undefined` if left out, `null` if computed. */
  viewResolvers: { prefix: string | undefined | null; suffix: string | undefined | null }[];
}

const COMPUTED = Symbol('computed');

/** Throws a located error if `file` does not parse. */
export async function readStaticConfig(file: string): Promise<StaticConfig> {
  const module = await readModule(file);
  const pages = module.member(module.defaultExport(), 'pages');
  const text = (value: unknown) => (value === undefined || typeof value === 'string' ? value : null);
  return {
    pages: pages === COMPUTED ? null : ((pages ?? {}) as PageOptions),
    hasAssets: module.member(module.defaultExport(), 'assets') !== undefined,
    viewResolvers: module.constructions('InternalResourceViewResolver').map(([options]) => ({
      prefix: options && text(module.member(options, 'prefix')),
      suffix: options && text(module.member(options, 'suffix')),
    })),
  };
}

/** Those of the settings that affect compiling which are literal, even if others beside them are computed. */
export async function readLiteralPageOptions(file: string): Promise<PageOptions> {
  const module = await readModule(file);
  const entries = COMPILER_OPTIONS.map((name) => [name, module.member(module.defaultExport(), 'pages', name)]);
  return Object.fromEntries(entries.filter(([, value]) => value !== COMPUTED && value !== undefined)) as PageOptions;
}

async function readModule(file: string): Promise<ModuleReader> {
  const { code } = await transform(file, readModuleText(file), 'external');
  return new ModuleReader(parse(code, { ecmaVersion: 'latest', sourceType: 'module' }));
}

class ModuleReader {
  readonly #program: Program;
  readonly #nodes: AnyNode[];
  readonly #constants = new Map<string, AnyNode>();
  /** Local name to imported name, for imports from tspages. */
  readonly #imports = new Map<string, string>();

  constructor(program: Program) {
    this.#program = program;
    this.#nodes = nodesOf(program);
    for (const statement of program.body) {
      if (statement.type === 'ImportDeclaration' && /^tspages(\/|$)/.test(String(statement.source.value))) {
        for (const each of statement.specifiers) {
          if (each.type === 'ImportSpecifier') this.#imports.set(each.local.name, nameOf(each.imported));
        }
      }
      if (statement.type !== 'VariableDeclaration') continue;
      for (const { id, init } of statement.declarations) {
        if (id.type !== 'Identifier' || !init) continue;
        // An object that is mentioned anywhere else may be changed there.
        const isFixed = statement.kind === 'const' && (init.type === 'Literal' || init.type === 'TemplateLiteral');
        if (isFixed || this.#mentions(id.name) === 2) this.#constants.set(id.name, init);
      }
    }
  }

  /** esbuild has turned `export default x` into `export { name as default }`. */
  defaultExport(): AnyNode | undefined {
    return this.#program.body
      .flatMap((statement) => (statement.type === 'ExportNamedDeclaration' ? statement.specifiers : []))
      .find(({ exported }) => nameOf(exported) === 'default')?.local;
  }

  /** The arguments of each `new` of a class from tspages. */
  constructions(className: string): AnyNode[][] {
    return this.#nodes
      .filter((node) => node.type === 'NewExpression')
      .filter(({ callee }) => this.#importedName(callee) === className)
      .sort((a, b) => a.start - b.start)
      .map((node) => node.arguments);
  }

  /** The value of `owner.name`, or of `owner.name.inner`. */
  member(owner: AnyNode | undefined, name: string, inner?: string): unknown {
    const object = owner && this.#follow(owner);
    if (object?.type !== 'ObjectExpression') return COMPUTED;
    for (const property of object.properties.toReversed()) {
      if (property.type === 'SpreadElement') {
        if (this.member(property.argument, name) !== undefined) return this.member(property.argument, name, inner);
      } else if (property.computed) return COMPUTED;
      else if (nameOf(property.key) === name)
        return inner ? this.member(property.value, inner) : this.#value(property.value);
    }
    return undefined;
  }

  #value(expression: AnyNode): unknown {
    const node = this.#follow(expression);
    if (node.type === 'Literal') return node.value;
    if (node.type === 'TemplateLiteral' && node.expressions.length === 0) return node.quasis[0]!.value.cooked;
    if (node.type === 'ObjectExpression') return this.#object(node);
    if (node.type === 'ArrayExpression') {
      const items = node.elements.map((element) => (element ? this.#value(element) : COMPUTED));
      return items.includes(COMPUTED) ? COMPUTED : items;
    }
    if (node.type === 'BinaryExpression' && node.operator === '*') {
      const [left, right] = [this.#value(node.left), this.#value(node.right)];
      if (typeof left === 'number' && typeof right === 'number') return left * right;
    }
    return COMPUTED;
  }

  #object({ properties }: ObjectExpression): unknown {
    const entries = properties.map((property) =>
      property.type === 'Property' && !property.computed
        ? [nameOf(property.key), this.#value(property.value)]
        : ['', COMPUTED],
    );
    return entries.some(([, value]) => value === COMPUTED) ? COMPUTED : Object.fromEntries(entries);
  }

  /** Looks through constants and `defineApp(…)`. */
  #follow(node: AnyNode): AnyNode {
    if (node.type === 'CallExpression' && this.#importedName(node.callee) === 'defineApp' && node.arguments[0]) {
      return this.#follow(node.arguments[0]);
    }
    const constant = node.type === 'Identifier' && this.#constants.get(node.name);
    return constant && constant.end <= node.start ? this.#follow(constant) : node;
  }

  #importedName(callee: AnyNode): string | undefined {
    return callee.type === 'Identifier' ? this.#imports.get(callee.name) : undefined;
  }

  #mentions(name: string): number {
    const isName = (node: AnyNode) => node.type === 'Identifier' && node.name === name;
    const keys = this.#nodes.filter((node) => node.type === 'Property' && !node.computed && isName(node.key));
    return this.#nodes.filter(isName).length - keys.length;
  }
}

function nameOf(node: AnyNode): string {
  return node.type === 'Identifier' ? node.name : node.type === 'Literal' ? String(node.value) : '';
}
