// The content mapper's process, which TypeScript starts and speaks JSON-RPC to.
import { ContentMapper } from './mapper.ts';
import { readMessages, writeMessage } from './rpc.ts';

interface Request {
  id?: number | string;
  method: string;
  params: never;
}

const mapper = new ContentMapper();
const methods = new Map<string, (params: never) => unknown>([
  ['initialize', () => ({ positionEncoding: 'utf-16', diagnosticSource: 'tspages' })],
  ['openProject', (params) => mapper.openProject(params)],
  ['closeProject', (params) => mapper.closeProject(params)],
  ['transform', (params) => mapper.transform(params)],
]);

async function answer({ method, params }: Request): Promise<object> {
  const handle = methods.get(method);
  if (!handle) return { error: { code: -32601, message: `There is no method ${method}.` } };
  try {
    return { result: (await handle(params)) ?? null };
  } catch (error) {
    return { error: { code: -32603, message: String(error instanceof Error ? error.stack : error) } };
  }
}

for await (const message of readMessages(process.stdin)) {
  const request = message as Request;
  if (request.id !== undefined) writeMessage(process.stdout, { id: request.id, ...(await answer(request)) });
}
