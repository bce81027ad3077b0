// As much of an editor as it takes to talk to `tsc --lsp`.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { readMessages, writeMessage } from '../../../compiler/check/mapper/rpc.ts';
import { projectRoot } from '../../support/app.ts';

interface Position {
  line: number;
  character: number;
}
interface Range {
  start: Position;
  end: Position;
}
interface Message {
  id?: number;
  method?: string;
  params?: { items?: unknown[] };
  result?: unknown;
  error?: { message: string };
}

function textAt(text: string, { start, end }: Range) {
  const offsetOf = ({ line, character }: Position) => text.split(/(?<=\n)/, line).join('').length + character;
  return text.slice(offsetOf(start), offsetOf(end));
}

export async function openEditor(dir: string) {
  const tsc = path.join(projectRoot, 'node_modules/typescript/lib/tsc.js');
  const server = spawn(process.execPath, [tsc, '--lsp', '--stdio'], { cwd: dir, stdio: ['pipe', 'pipe', 'ignore'] });
  const waiting = new Map<number, (message: Message) => void>();
  const notify = (method: string, params?: object) => writeMessage(server.stdin, { method, params });
  function request<Result>(method: string, params?: object) {
    const id = waiting.size + 1;
    writeMessage(server.stdin, { id, method, params });
    return new Promise<Result>((resolve, reject) => {
      waiting.set(id, ({ result, error }) => (error ? reject(new Error(error.message)) : resolve(result as Result)));
    });
  }
  const listening = (async () => {
    for await (const each of readMessages(server.stdout)) {
      const { id, method, params } = each as Message;
      if (method === undefined) waiting.get(id!)!(each as Message);
      else if (id !== undefined) writeMessage(server.stdin, { id, result: params?.items?.map(() => ({})) ?? null });
    }
    for (const answer of waiting.values()) answer({ error: { message: 'The language server has ended.' } });
  })();

  const uriOf = (name: string) => pathToFileURL(path.join(dir, name)).href;
  const capabilities = { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };
  await request('initialize', {
    processId: process.pid,
    rootUri: uriOf(''),
    capabilities,
    initializationOptions: { runExternalCode: true },
  });
  notify('initialized', {});

  const versions = new Map<string, number>();
  /** Types `marked` into a file without saving it. `‸` is the cursor. */
  function type(name: string, marked: string) {
    const [uri, text, version] = [uriOf(name), marked.replace('‸', ''), (versions.get(name) ?? 0) + 1];
    versions.set(name, version);
    const languageId = name.endsWith('.ts') ? 'typescript' : 'tsp';
    if (version === 1) notify('textDocument/didOpen', { textDocument: { uri, languageId, version, text } });
    else notify('textDocument/didChange', { textDocument: { uri, version }, contentChanges: [{ text }] });
    const lines = marked.split('‸')[0]!.split('\n');
    const at = { textDocument: { uri }, position: { line: lines.length - 1, character: lines.at(-1)!.length } };
    return {
      hover: async () =>
        (await request<{ contents: { value: string } } | null>('textDocument/hover', at))?.contents.value ?? '',
      async completions() {
        const list = await request<{ items: { label: string }[] } | null>('textDocument/completion', at);
        return list?.items.map(({ label }) => label.replace(/\?$/, '')) ?? [];
      },
      /** Each as `file: text`. */
      async definitions() {
        const found = (await request<{ uri: string; range: Range }[] | null>('textDocument/definition', at)) ?? [];
        return found.map(({ uri: target, range }) => {
          const file = fileURLToPath(target);
          return `${path.basename(file)}: ${textAt(target === uri ? text : fs.readFileSync(file, 'utf8'), range)}`;
        });
      },
      /** Each as `text: message`. */
      async errors() {
        type Report = { items: { range: Range; message: string; severity: number }[] };
        const { items } = await request<Report>('textDocument/diagnostic', { textDocument: { uri } });
        return items
          .filter(({ severity }) => severity === 1)
          .map(({ range, message }) => `${textAt(text, range)}: ${message}`);
      },
    };
  }

  return {
    type,
    save(name: string, text: string) {
      fs.writeFileSync(path.join(dir, name), text);
      notify('workspace/didChangeWatchedFiles', { changes: [{ uri: uriOf(name), type: 2 }] });
    },
    async close() {
      await request('shutdown');
      notify('exit');
      server.stdin.end();
      await listening;
    },
  };
}
