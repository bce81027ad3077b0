// Writes a module for each Java tag library that the pages use, from its descriptor and from how they use it.
import { resolvePath } from '../../compiler/files.ts';
import { freeName, inComment, keyOf, literal } from './code.ts';
import { SECURITY_TAGS } from './files/security-tags.ts';
import type { JavaProject } from './java-project.ts';
import type { Templates } from './templates.ts';
import { lineAt, type Todo } from './todo.ts';
import { all, readXml, text, type Element } from './xml.ts';
import { builtInLibrary } from '../../compiler/tags/built-in.ts';

interface Use {
  readonly name: string;
  readonly file: string;
  readonly line: number;
  /** A function has none. */
  readonly attributes?: readonly string[];
}

const TYPES: [RegExp, string][] = [
  [/^(java\.lang\.)?(String|CharSequence)$/, 'string'],
  [/^(java\.lang\.)?(int|long|short|double|float|Integer|Long|Short|Double|Float|Number)$/, 'number'],
  [/^(java\.lang\.)?[bB]oolean$/, 'boolean'],
  [/^java\.util\.Date$/, 'Date'],
];
const typeOf = (java = '') => TYPES.find(([pattern]) => pattern.test(java.trim()))?.[1] ?? 'unknown';
/** Java converted text to these, and here it arrives as it was written. */
const asGiven = (java?: string) => typeOf(java).replace(/^(number|boolean)$/, '$& | string');
const exportName = (name: string) => name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());

function usesByUri(templates: Templates): Map<string, { prefix: string; uses: Use[] }> {
  const libraries = new Map<string, { prefix: string; uses: Use[] }>();
  for (const template of templates.all) {
    const taglibs = templates.taglibsOf(template);
    const note = (prefix: string, name: string, offset: number, attributes?: string[]) => {
      const uri = taglibs.get(prefix)?.get('uri');
      if (uri === undefined || builtInLibrary(uri)) return;
      if (!libraries.has(uri)) libraries.set(uri, { prefix, uses: [] });
      libraries.get(uri)!.uses.push({
        name,
        file: template.path,
        line: lineAt(template.text, offset),
        ...(attributes && { attributes }),
      });
    };
    for (const piece of template.pieces) {
      if ('code' in piece) continue;
      if (piece.kind === 'start' || piece.kind === 'empty')
        note(...(piece.name.split(':') as [string, string]), piece.start, [...piece.attributes.keys()]);
      for (const { 0: expression, index } of template.text
        .slice(piece.start, piece.end)
        .matchAll(/\$\{(?:'[^']*'|[^}])*/g)) {
        for (const [, prefix, name] of expression.matchAll(/(\w+):(\w+)\s*\(/g))
          note(prefix!, name!, piece.start + index);
      }
    }
  }
  return libraries;
}

function readDescriptors(project: JavaProject, todos: Todo[]): Map<string, Element> {
  const descriptors = new Map<string, Element>();
  for (const file of project.matching(/\.tld$/)) {
    try {
      const root = readXml(project.pathOf(file));
      descriptors.set(`/${file.slice(project.webRoot.length)}`, root).set(text(root, 'uri') ?? file, root);
    } catch {
      todos.push({ what: 'A tag library descriptor that could not be read', file });
    }
  }
  return descriptors;
}

function stubOf(name: string, prefix: string, uses: Use[], descriptor: Element | undefined): string {
  const entryOf = (kind: string) => descriptor && all(descriptor, kind).find((each) => text(each, 'name') === name);
  const fails = `{\n  throw new Error(${literal(`${prefix}:${name} is not ported yet.`)});\n}`;
  const local = `${exportName(name).replace(/\W/g, '_')}${uses[0]!.attributes ? 'Tag' : 'Function'}`;
  const exported = `export { ${local} as ${keyOf(exportName(name))} };`;
  if (uses[0]!.attributes === undefined) {
    const entry = entryOf('function');
    const [, result, list] = /(\S+)\s+\w+\s*\(([^]*)\)/.exec((entry && text(entry, 'function-signature')) ?? '') ?? [];
    const parameters = list
      ?.replace(/<[^>]*>/g, '')
      .split(',')
      .filter((each) => each.trim())
      .map((type, index) => `value${index + 1}: ${asGiven(type).replace(/^(?!unknown).*/, '$& | null | undefined')}`);
    const origin = entry ? `/** Was in ${inComment(text(entry, 'function-class') ?? '')}. */\n` : '';
    return `${origin}function ${local}(${parameters?.join(', ') ?? '...values: unknown[]'}): ${typeOf(result)} ${fails}\n${exported}`;
  }
  const entry = entryOf('tag');
  const members = new Map(uses.flatMap(({ attributes = [] }) => attributes).map((each) => [each, '?: unknown']));
  for (const attribute of entry ? all(entry, 'attribute') : []) {
    const type = asGiven(text(attribute, 'type'));
    members.set(
      text(attribute, 'name') ?? '',
      `${/^(true|yes)$/.test(text(attribute, 'required') ?? '') ? '' : '?'}: ${type}`,
    );
  }
  const origin = entry ? `/** Was ${inComment(text(entry, 'tag-class') ?? text(entry, 'tagclass') ?? '')}. */\n` : '';
  const list = [...members].map(([key, type]) => `\n  ${keyOf(key)}${type};`).join('');
  return `${origin}const ${local}: Tag<{${list}${list && '\n'}}> = (attributes, { body, element, pageContext }) => ${fails};\n${exported}`;
}

/** Adds the modules to `files`, and gives the `pages.taglibs` setting. `locations` are the `taglib` entries of `web.xml`. */
export function writeTaglibs(
  project: JavaProject,
  templates: Templates,
  locations: ReadonlyMap<string, string>,
  files: Map<string, string | Buffer>,
  todos: Todo[],
): Record<string, string> {
  const descriptors = readDescriptors(project, todos);
  const bindings = new Map<string, string>();
  for (const [uri, { prefix, uses }] of usesByUri(templates)) {
    const descriptor = [uri, locations.get(uri), resolvePath(uses[0]!.file, uri), `/${uri}`]
      .map((key) => descriptors.get(key ?? ''))
      .find(Boolean);
    const tagFiles = descriptor ? all(descriptor, 'tag-file').map((each) => text(each, 'name')) : [];
    if (uses.every(({ name }) => tagFiles.includes(name))) continue;
    const identity = `${uri} ${(descriptor && text(descriptor, 'uri')) ?? ''}`;
    const ready = SECURITY_TAGS.find((each) => each.uri.test(identity));
    const module = `src/taglibs/${freeName(prefix.replace(/\W/g, '-'), (name) => files.has(`src/taglibs/${name}.ts`))}.ts`;
    const left = uses.filter(({ name }) => !ready?.source.includes(`export const ${name}:`));
    const names = [...new Map(left.map(({ name }) => [exportName(name), name])).values()].sort();
    const stubs = names.map((name) =>
      stubOf(
        name,
        prefix,
        left.filter((use) => use.name === name),
        descriptor,
      ),
    );
    const head = ready?.source ?? "import type { Tag } from 'tspages';\n";
    files.set(module, `// The tag library ${inComment(uri)}.\n${head}${stubs.map((stub) => `\n${stub}\n`).join('')}`);
    bindings.set(uri, `./${module}`);
    todos.push(
      ...left.map(({ name, file, line }) => ({ what: `${prefix}:${name}: write it in ${module}`, file, line })),
    );
    if (ready) todos.push({ what: 'Who is signed in: write src/authenticate.ts', file: module });
  }
  return Object.fromEntries(bindings);
}
