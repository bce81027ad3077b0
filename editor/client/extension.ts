// The VS Code extension. It starts both language servers from the workspace's own tspages, so their versions always fit.
import { createRequire } from 'node:module';
import path from 'node:path';
import * as vscode from 'vscode';
import {
  DocumentOnTypeFormattingRequest,
  LanguageClient,
  type LanguageClientOptions,
} from 'vscode-languageclient/node.js';

const LANGUAGE = 'tspages';
const clients: LanguageClient[] = [];
/** The page servers, by their project's folder. */
const pageServers = new Map<string, LanguageClient>();
let hasWarned = false;

function resolveFrom(file: string, specifier: string): string | undefined {
  try {
    return createRequire(file).resolve(specifier);
  } catch {
    return undefined;
  }
}

function start(name: string, args: string[], cwd: string, options: LanguageClientOptions): LanguageClient {
  const client = new LanguageClient(
    name,
    { command: 'node', args, options: { cwd, env: { ...process.env, TSPAGES_PAGE_SERVER: '1' } } },
    options,
  );
  clients.push(client);
  // The client shows why it failed.
  client.start().catch(() => {});
  return client;
}

/** The folder whose `node_modules` has the tspages that `file` would import. */
function projectOf(file: string): { dir: string; manifest: string } | undefined {
  const manifest = resolveFrom(file, 'tspages/package.json');
  if (manifest === undefined) return undefined;
  let dir = path.dirname(file);
  while (dir !== path.dirname(dir) && resolveFrom(dir, 'tspages/package.json') === manifest) dir = path.dirname(dir);
  return { dir, manifest };
}

function serve({ uri, languageId }: vscode.TextDocument): void {
  if (!vscode.workspace.isTrusted || uri.scheme !== 'file' || (languageId !== LANGUAGE && languageId !== 'typescript'))
    return;
  const project = projectOf(uri.fsPath);
  if (project === undefined) {
    if (languageId === LANGUAGE && !hasWarned)
      void vscode.window.showWarningMessage(
        'tspages is not installed for this page, so it gets colour only. Run npm install.',
      );
    hasWarned ||= languageId === LANGUAGE;
    return;
  }
  const { dir, manifest } = project;
  if (pageServers.has(dir)) return;
  const filesOf = (language: string) => ({
    scheme: 'file',
    language,
    pattern: `${dir.replaceAll('\\', '/').replace(/[[\]{}*?]/g, '[$&]')}/**`,
  });
  const pageServer = start('tspages', [path.join(manifest, '../dist/cli/bin.js'), 'lsp'], dir, {
    documentSelector: [filesOf(LANGUAGE), filesOf('typescript')],
    // `closeTag` asks instead, and leaves the cursor between the tags.
    middleware: { provideOnTypeFormattingEdits: () => [] },
  });
  pageServers.set(dir, pageServer);

  const typescript = resolveFrom(manifest, 'typescript/package.json');
  if (typescript === undefined || !vscode.workspace.getConfiguration('tspages').get('startTypeScript')) return;
  start('tspages: TypeScript', [path.join(typescript, '../lib/tsc.js'), '--lsp', '--stdio'], dir, {
    documentSelector: [filesOf(LANGUAGE)],
    initializationOptions: { runExternalCode: true },
    // The server registers for pages once more, and would then get each edit twice.
    middleware: {
      async handleRegisterCapability(params, next) {
        const registrations = params.registrations.filter(({ method }) => !method.startsWith('textDocument/'));
        await next({ registrations }, new vscode.CancellationTokenSource().token);
      },
    },
  });
}

async function closeTag({ document, contentChanges, reason }: vscode.TextDocumentChangeEvent): Promise<void> {
  const [change] = contentChanges;
  if (document.languageId !== LANGUAGE || reason !== undefined || contentChanges.length !== 1 || change!.text !== '>')
    return;
  const { version } = document;
  const position = change!.range.start.translate(0, 1);
  // The client hears of the same change after this listener.
  await new Promise((resolve) => setTimeout(resolve));
  const [edit] =
    (await pageServers
      .get(projectOf(document.uri.fsPath)?.dir ?? '')
      ?.sendRequest(DocumentOnTypeFormattingRequest.type, {
        textDocument: { uri: document.uri.toString() },
        position: { line: position.line, character: position.character },
        ch: '>',
        options: { tabSize: 2, insertSpaces: true },
      })) ?? [];
  const editor = vscode.window.activeTextEditor;
  if (edit === undefined || editor?.document !== document || document.version !== version) return;
  await editor.insertSnippet(new vscode.SnippetString('$0').appendText(edit.newText), position);
}

export function activate({ subscriptions }: vscode.ExtensionContext): void {
  const { workspace } = vscode;
  const serveAll = () => workspace.textDocuments.forEach(serve);
  subscriptions.push(
    workspace.onDidOpenTextDocument(serve),
    workspace.onDidGrantWorkspaceTrust(serveAll),
    workspace.onDidChangeTextDocument(closeTag),
  );
  serveAll();
}

export async function deactivate(): Promise<void> {
  await Promise.allSettled(clients.map((client) => client.stop()));
}
