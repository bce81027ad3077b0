// The language server for pages. Types are left to TypeScript's.
import { fileURLToPath } from 'node:url';
import { getLanguageService } from 'vscode-html-languageservice';
import { TextDocument } from 'vscode-languageserver-textdocument';
import {
  createConnection,
  TextDocuments,
  type Diagnostic,
  type TextDocumentPositionParams,
} from 'vscode-languageserver/node.js';
import type { CompileError } from '../../compiler/compile-error.ts';
import { completions, definitions, explanation, viewsAt } from './answers.ts';
import { OpenPage } from './open-page.ts';
import { placeAt } from './place.ts';

const QUIET_MS = 150;
const isPage = ({ uri }: { uri: string }) => /^file:.*\.(tsp|jsp|tag)f?$/.test(uri);

function diagnosticOf(problem: CompileError, document: TextDocument, file: string, severity: 1 | 2): Diagnostic {
  const isHere = problem.file === file;
  // A mistake in an included file or a tag file shows where this page reaches it.
  const { line, column } = isHere
    ? problem
    : (problem.chain.find((link) => link.file === file) ?? { line: 1, column: 1 });
  const start = { line: line - 1, character: column - 1 };
  const end = isHere ? document.positionAt(problem.span.end) : start;
  const message = [isHere ? '' : `${problem.file}:${problem.line}:`, problem.message, problem.hint]
    .filter(Boolean)
    .join(' ');
  return { range: { start, end }, severity, code: problem.code, source: 'tspages', message };
}

export function serve(input: NodeJS.ReadableStream, output: NodeJS.WritableStream): void {
  const connection = createConnection(input, output);
  const documents = new TextDocuments(TextDocument);
  const service = getLanguageService();
  const open = (document: TextDocument) =>
    OpenPage.of(
      fileURLToPath(document.uri),
      new Map(
        documents
          .all()
          .filter(isPage)
          .map((each) => [fileURLToPath(each.uri), each.getText()]),
      ),
    );

  async function read({ textDocument, position }: TextDocumentPositionParams) {
    const document = documents.get(textDocument.uri);
    if (document === undefined || !isPage(document)) return undefined;
    const offset = document.offsetAt(position);
    const place = placeAt(document.getText(), offset);
    return place.isCode ? undefined : { document, offset, place, page: await open(document) };
  }

  /** Code is blanked out, so that a `<` in it opens no tag. */
  function asHtml(document: TextDocument) {
    const text = document
      .getText()
      .replace(/<%--[^]*?--%>|<%[^]*?%>|\$\{[^}]*\}/g, (code) => code.replace(/[^\r\n]/g, ' '));
    const plain = TextDocument.create(document.uri, 'html', document.version, text);
    return { plain, tree: service.parseHTMLDocument(plain) };
  }

  async function publish(): Promise<void> {
    for (const document of documents.all().filter(isPage)) {
      const page = await open(document);
      const { errors, warnings } = page.problems();
      const diagnostics = [...errors, ...warnings].map((each) =>
        diagnosticOf(each, document, page.source.file, errors.includes(each) ? 1 : 2),
      );
      await connection.sendDiagnostics({ uri: document.uri, diagnostics });
    }
  }
  let timer: NodeJS.Timeout | undefined;
  const refresh = () => {
    clearTimeout(timer);
    timer = setTimeout(
      () => void publish().catch((error: unknown) => connection.console.error(String(error))),
      QUIET_MS,
    );
  };
  documents.onDidChangeContent(refresh);
  documents.onDidSave(refresh);
  documents.onDidClose(({ document }) => void connection.sendDiagnostics({ uri: document.uri, diagnostics: [] }));

  connection.onInitialize(() => ({
    capabilities: {
      textDocumentSync: { openClose: true, change: 2, save: true },
      completionProvider: { triggerCharacters: ['<', ':', '"', '/', ' '] },
      documentOnTypeFormattingProvider: { firstTriggerCharacter: '>' },
      hoverProvider: true,
      definitionProvider: true,
    },
  }));
  connection.onCompletion(async (params) => {
    const found = await read(params);
    if (found === undefined) return [];
    const { page, place, document, offset } = found;
    const { plain, tree } = asHtml(document);
    const isOwn = /[:@]/.test(place.tag?.name ?? '') && !place.tag!.text.startsWith('</');
    return [
      ...completions(page, place, document, offset),
      ...(isOwn ? [] : service.doComplete(plain, params.position, tree).items),
    ];
  });
  connection.onDocumentOnTypeFormatting(async (params) => {
    const found = await read(params);
    if (found === undefined) return [];
    const { position } = params;
    const { plain, tree } = asHtml(found.document);
    const endTag = /^\$0(<\/(.+)>)$/.exec(service.doTagComplete(plain, position, tree) ?? '');
    if (endTag === null || found.page.tag(endTag[2]!)?.body === 'none') return [];
    return [{ range: { start: position, end: position }, newText: endTag[1]! }];
  });
  connection.onHover(async (params) => {
    const found = await read(params);
    if (found === undefined) return null;
    const value = explanation(found.page, found.place);
    const { plain, tree } = asHtml(found.document);
    return value ? { contents: { kind: 'plaintext', value } } : service.doHover(plain, params.position, tree);
  });
  connection.onDefinition(async (params) => {
    const document = documents.get(params.textDocument.uri);
    if (document?.uri.startsWith('file:') && !isPage(document))
      return viewsAt(fileURLToPath(document.uri), document.getText(), document.offsetAt(params.position));
    const found = await read(params);
    return found ? definitions(found.page, found.place) : [];
  });
  documents.listen(connection);
  connection.listen();
}
