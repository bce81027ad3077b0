// Reads from the sources which paths the application answers. Where it cannot tell, everything may be a route.
import type { AnyNode, CallExpression, ObjectExpression } from 'acorn';
import type { SourceFile, Span } from '../../source-file.ts';

export interface Route {
  /** A path pattern. `**` stands for the rest. */
  readonly path: string;
  /** All, if there is no list. */
  readonly methods?: readonly string[] | undefined;
}

export interface Routes {
  /** `null` if it is computed. */
  contextPath: string | null;
  readonly routes: Route[];
  /** The paths after `redirect:`, with NUL for each value. */
  readonly redirects: { readonly path: string; readonly span: Span }[];
}

export const ANY_ROUTE: Route = { path: '/**' };

/** What decides routes in ways that no reading of the sources can follow. */
const OPAQUE = /^(handlerMappings|valves|addServlet|addMapping|createServer)$/;

function visit(node: unknown, each: (node: AnyNode) => boolean | void): void {
  if (typeof node !== 'object' || node === null) return;
  if ('type' in node && each(node as AnyNode) === false) return;
  for (const child of Object.values(node)) visit(child, each);
}

const memberOf = ({ properties }: ObjectExpression, name: string) =>
  properties.flatMap((each) => (each.type === 'Property' && nameOf(each.key) === name ? each.value : []))[0];
const nameOf = (node: AnyNode): string =>
  node.type === 'Identifier'
    ? node.name
    : node.type === 'MemberExpression'
      ? nameOf(node.property)
      : node.type === 'Literal'
        ? String(node.value)
        : '';

/** A string or a list of them; `null` if it is anything else. */
function stringsOf(node: AnyNode | null | undefined): string[] | null {
  if (node?.type === 'Literal' && typeof node.value === 'string') return [node.value];
  const items = node?.type === 'ArrayExpression' ? node.elements.map(stringsOf) : [null];
  return items.includes(null) ? null : (items as string[][]).flat();
}

/** The first argument of a mapping: its paths, a list of arguments, or an object of conditions. */
function mappingOf({ arguments: [first], callee }: CallExpression): Route[] {
  const method = /^(Get|Post|Put|Patch|Delete)Mapping$/.exec(nameOf(callee))?.[1]?.toUpperCase();
  const conditions = first?.type === 'ObjectExpression' ? first : undefined;
  if (conditions?.properties.some(({ type }) => type === 'SpreadElement')) return [ANY_ROUTE];
  const given = conditions ? memberOf(conditions, 'path') : first;
  const methods = method ? [method] : (conditions && stringsOf(memberOf(conditions, 'method'))) || undefined;
  return (given === undefined ? [''] : (stringsOf(given) ?? ['/**'])).map((text) => {
    const [, own, path = ''] = /^(?:([A-Za-z]+) +)?(.*)$/s.exec(text)!;
    return { path, methods: own ? [own] : methods };
  });
}

const decoratorsOf = (node: object, name: RegExp) =>
  ((node as { decorators?: { expression: AnyNode }[] }).decorators ?? []).flatMap(({ expression }) =>
    expression.type === 'CallExpression' && name.test(nameOf(expression.callee)) ? expression : [],
  );

/** The classes in `[Books, new Loans(store)]`. One that is computed has no name. */
function controllersIn(list: AnyNode): string[] {
  if (list.type !== 'ArrayExpression') return [''];
  return list.elements.map((each) => (each ? nameOf(each.type === 'NewExpression' ? each.callee : each) : ''));
}

const servletRoute = (pattern: string): Route => ({
  path: pattern.startsWith('*.') ? `/**/${pattern}` : pattern.replace(/^\/$|\/\*$/, '/**'),
});

export function readRoutes(
  modules: readonly { source: SourceFile; program: AnyNode }[],
  config: SourceFile | undefined,
): Routes {
  const found: Routes = { contextPath: '', routes: [], redirects: [] };
  const { routes } = found;
  /** The classes that were read, and those that are named as a controller or as the base of one. */
  const [declared, needed] = [new Set<string>(), new Set<string>()];
  for (const { source, program } of modules) {
    const isDispatcher = (node: AnyNode) =>
      node.type === 'NewExpression'
        ? nameOf(node.callee) === 'DispatcherServlet'
        : node.type === 'Identifier' &&
          new RegExp(`\\b${node.name.replaceAll('$', '\\$')} = new DispatcherServlet\\b`).test(source.text);
    const mapped = new Set<unknown>();
    const noteMapping = (call: CallExpression) => (mapped.add(call.arguments[0]), mappingOf(call));

    visit(program, (node) => {
      if (mapped.has(node) || node.type.startsWith('Import')) return false;
      if (node.type === 'Identifier' && OPAQUE.test(node.name)) routes.push(ANY_ROUTE);
      if (node.type === 'ClassDeclaration' || node.type === 'ClassExpression') {
        const own = decoratorsOf(node, /^(Rest)?Controller$/).flatMap(noteMapping);
        if (node.id) declared.add(node.id.name);
        if (own.length > 0 && node.superClass) needed.add(nameOf(node.superClass));
        // A base class gets its prefix from its subclasses.
        for (const prefix of own.length > 0 ? own : [ANY_ROUTE]) {
          for (const each of node.body.body
            .flatMap((member) => decoratorsOf(member, /Mapping$/))
            .flatMap(noteMapping)) {
            routes.push({ ...each, path: `${prefix.path}/${each.path}` });
          }
        }
      } else if (node.type === 'CallExpression' && nameOf(node.callee) === 'route') routes.push(...noteMapping(node));
      else if (node.type === 'ObjectExpression') {
        const [servlet, patterns] = [memberOf(node, 'servlet'), memberOf(node, 'urlPatterns')];
        const list = stringsOf(patterns) ?? ['/'];
        mapped.add(patterns);
        if (servlet && !(isDispatcher(servlet) && list.every((each) => /^\/\*?$/.test(each))))
          routes.push(...list.map(servletRoute));
        // A filter for a few paths may answer them itself.
        if (memberOf(node, 'filter') && patterns)
          routes.push(...list.filter((each) => each !== '/*').map(servletRoute));
      } else if (node.type === 'Property') {
        const name = nameOf(node.key);
        if (name === 'contextPath') found.contextPath = stringsOf(node.value)?.[0] ?? null;
        if (name === 'health') routes.push({ path: '/healthz' }, { path: '/readyz' });
        if (name === 'controllers') for (const each of controllersIn(node.value)) needed.add(each);
        if (name === 'folders')
          routes.push(
            ...(node.value.type === 'ObjectExpression'
              ? node.value.properties.map((each) => ({ path: `${'key' in each ? nameOf(each.key) : ''}/**` }))
              : [ANY_ROUTE]),
          );
        if (
          /^(servlets|routes)$/.test(name) &&
          (node.value.type !== 'ArrayExpression' || node.value.elements.some((each) => each?.type === 'SpreadElement'))
        )
          routes.push(ANY_ROUTE);
      } else if (node.type === 'Literal' || node.type === 'TemplateLiteral') {
        const text =
          node.type === 'Literal' ? String(node.value) : node.quasis.map(({ value }) => value.cooked).join('\0');
        if (text.startsWith('redirect:/'))
          found.redirects.push({ path: text.slice('redirect:'.length), span: source.span(node.start, node.end) });
        // Code that names a path may answer it, as a filter does.
        else if (/^\/\w[\w./-]*$/.test(text)) routes.push({ path: text.endsWith('/') ? `${text}**` : text });
      } else if (node.type === 'BinaryExpression' && node.operator === '+' && nameOf(node.left).startsWith('redirect:'))
        return false;
      return true;
    });
  }
  if ([...needed].some((name) => !declared.has(name))) routes.push(ANY_ROUTE);
  // Without a configuration, the pages may be another framework's views.
  if (!config || !/export default (defineApp\()?\{/.test(config.text)) routes.push(ANY_ROUTE);
  return found;
}
