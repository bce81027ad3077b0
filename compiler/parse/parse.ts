import { isTagPath } from '../files.ts';
import type { SourceFile } from '../source-file.ts';
import { Libraries } from '../tags/libraries.ts';
import { markPassedAttributes } from '../tags/passed-attributes.ts';
import type { Workspace } from '../workspace.ts';
import { PageParser, type ParseState } from './page-parser.ts';
import { requireSource } from './read-source.ts';
import { tidy } from './tidy.ts';
import { literalOf, type Directive, type Tree } from './tree.ts';

export function parse(source: SourceFile, workspace: Workspace): Tree {
  // The directive holds for the whole file, wherever it stands.
  const ignoresEl = source.text.includes('isELIgnored') && isOn(readDirectives(source, workspace), 'isELIgnored');
  return parseAs(source, workspace, ignoresEl);
}

function parseAs(source: SourceFile, workspace: Workspace, ignoresEl: boolean): Tree {
  const state = createState(source, workspace, { ignoresEl, directivesOnly: false });
  const parser = new PageParser(source, state);
  const nodes = [...(state.isTagFile ? [] : parser.parsePreludes()), ...parser.parse()];
  // The directive was in an included file, so parse again with EL off.
  if (state.ignoresEl && !ignoresEl) return parseAs(source, workspace, true);
  const { directives, declarations, model, libraries } = state;
  const body = tidy(
    nodes,
    isOn(directives, 'trimDirectiveWhitespaces', !state.isTagFile && workspace.trimDirectiveWhitespaces),
  );
  const dynamic = directives.map((directive) => literalOf(directive, 'dynamic-attributes')).find(Boolean);
  if (dynamic) markPassedAttributes(body, dynamic);
  return { source, body, directives, declarations, model, libraries };
}

/** Reads no tags, so that a tag file's attributes are known before a call of it is parsed, even in itself. */
function readDirectives(source: SourceFile, workspace: Workspace): Directive[] {
  const state = createState(source, workspace, { ignoresEl: true, directivesOnly: true });
  new PageParser(source, state).parse();
  return state.directives;
}

function createState(
  source: SourceFile,
  workspace: Workspace,
  mode: Pick<ParseState, 'ignoresEl' | 'directivesOnly'>,
): ParseState {
  const libraries = new Libraries(workspace, (path, span) =>
    readDirectives(requireSource(path, workspace, span), workspace),
  );
  return {
    ...mode,
    workspace,
    libraries,
    isTagFile: isTagPath(source.path),
    directives: [],
    declarations: [],
    declaredAt: new Set(),
    model: undefined,
    size: source.text.length,
    depth: 0,
  };
}

function isOn(directives: Directive[], attribute: string, byDefault = false): boolean {
  const values = directives.flatMap((directive) => literalOf(directive, attribute)?.toLowerCase() ?? []);
  return values.length === 0 ? byDefault : values.includes('true');
}
