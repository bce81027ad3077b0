import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { test } from 'node:test';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import { projectRoot } from '../support/app.ts';

const read = (name: string) => fs.readFileSync(path.join(projectRoot, 'editor', name), 'utf8');
const { contributes } = JSON.parse(read('package.json')) as {
  contributes: { grammars: [{ scopeName: string; path: string }]; languages: [{ configuration: string }] };
};
const [{ scopeName, path: grammarPath }] = contributes.grammars;

// An editor brings the grammars of HTML and TypeScript. These have what matters of them: regions that stay open.
const region = (name: string, begin: string, end: string, ...patterns: object[]) => ({ name, begin, end, patterns });
const HOSTS: Record<string, object> = {
  'text.html.basic': {
    patterns: [
      region('comment.block.html', '<!--', '-->'),
      region('meta.embedded.block.html', '<script>', '</script>'),
      region('meta.tag.html', '</?\\w+', '>', region('string.quoted.html', '"', '"')),
    ],
  },
  'source.ts': {
    patterns: [
      { name: 'keyword.control.ts', match: '\\b(if|for|const)\\b' },
      region('comment.line.ts', '//', '$'),
      region('string.quoted.ts', "'", "'"),
      region('meta.block.ts', '\\{', '\\}', { include: 'source.ts' }),
    ],
    repository: { type: { name: 'entity.name.type.ts', match: '\\b[A-Z]\\w*' } },
  },
};

await oniguruma.loadWASM(fs.readFileSync(createRequire(import.meta.url).resolve('vscode-oniguruma/release/onig.wasm')));
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async (scope) =>
    textmate.parseRawGrammar(
      scope === scopeName ? read(grammarPath) : JSON.stringify({ scopeName: scope, ...HOSTS[scope] }),
      'grammar.json',
    ),
});
const grammar = (await registry.loadGrammar(scopeName))!;

/** The innermost scope at the `‸`. */
function scopeAt(marked: string) {
  const lines = marked.replace('‸', '').split('\n');
  const before = marked.split('‸')[0]!.split('\n');
  let state = textmate.INITIAL;
  for (const line of lines.slice(0, before.length - 1)) state = grammar.tokenizeLine(line, state).ruleStack;
  const { tokens } = grammar.tokenizeLine(lines[before.length - 1]!, state);
  return tokens.find(({ endIndex }) => endIndex > before.at(-1)!.length)!.scopes.at(-1);
}

for (const [text, scope] of [
  ['${‸book.title}', 'variable.other.readwrite.el'],
  ['${book.‸empty}', 'variable.other.property.el'],
  ['${not ‸empty a}', 'keyword.operator.word.el'],
  ['${‸fn:length(a)}', 'entity.name.function.el'],
  ['${‸param.q}', 'variable.language.el'],
  ['${a > ‸1.5}', 'constant.numeric.el'],
  ["${'}' += ‸a}", 'variable.other.readwrite.el'],
  ["${{'a': 1}.‸a}", 'variable.other.property.el'],
  ['${a} ‸text', 'text.html.tsp'],
  ['<p>${a.</p> ‸text', 'text.html.tsp'],
  ['\\${‸a}', 'text.html.tsp'],
  ['<a href="/x/${‸id}">', 'variable.other.readwrite.el'],
  ['<a href="<‸c:url value="/x"/>">', 'entity.name.tag.tsp'],
  ['<a href="<c:url value="/x"/>‸y">', 'string.quoted.html'],
  ['<script>f(${‸a})</script>', 'variable.other.readwrite.el'],
  ['<!-- ${‸a} -->', 'variable.other.readwrite.el'],
  ['<%-- \n ${‸a} <% if %> --%>', 'comment.block.tsp'],
  ['<c:if ‸test="${a > 1}">', 'entity.other.attribute-name.tsp'],
  ['<c:if test="${a > 1}" ‸var="x">', 'entity.other.attribute-name.tsp'],
  ['<c:out value="<%= ‸a %>"/>', 'source.ts'],
  ['<%@ ‸page session="false" %>', 'keyword.control.directive.tsp'],
  ['<%@ model {\n book: ‸Book } %>', 'entity.name.type.ts'],
  ['<%@ model { book: Book } %>‸text', 'text.html.tsp'],
  ['<%! \n‸const a = 1; %>', 'keyword.control.ts'],
  ['<% if (a) { %>‸text<% } %>', 'text.html.tsp'],
  ['<% if (a) {\n%>\n<‸p>', 'meta.tag.html'],
  ["<% f('%>‸'); %>", 'string.quoted.ts'],
  ["<% // it's %>‸text", 'text.html.tsp'],
  ['<% f(`\n%> ${‸a}`) %>', 'string.template.ts'],
  ['<% /* \n ‸if */ %>', 'comment.block.ts'],
] as const) {
  test(`${JSON.stringify(text)} is ${scope}`, () => assert.equal(scopeAt(text), scope));
}

test('the extension names a language configuration with the comment of pages', () => {
  assert.match(read(contributes.languages[0].configuration), /"blockComment": \["<%--", "--%>"\]/);
});
