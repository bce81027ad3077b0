// Plays a recorded case against a server, and reduces each answer to what the recording compares.
import { send } from '../support/http.ts';

type Content = string | { base64: string };

export interface Step {
  request: string;
  /** `{{name}}` in a value stands for that header of the previous answer. */
  headers?: Record<string, string>;
  body?: Content;
  compare?: string[];
  expect: Record<string, unknown>;
}

export interface Case {
  name: string;
  files?: Record<string, Content>;
  /** What Tomcat gets in place of the files of the same name. */
  javaFiles?: Record<string, Content>;
  /** Why the expected answers are not Tomcat's. */
  differs?: string;
  /** It has a page that must not compile, so a build cannot hold it. */
  broken?: boolean;
  steps: Step[];
}

export interface Suite {
  app: string;
  contextPath?: string;
  cases: Case[];
}

type Answer = Awaited<ReturnType<typeof send>>;

const bytesOf = (content: Content) => (typeof content === 'string' ? content : Buffer.from(content.base64, 'base64'));

/** Sets of files as one, ready to be written. Of two files with one name, the later wins. */
export function bytesByName(sets: Case['files'][]) {
  const files = sets.flatMap((set) => Object.entries(set ?? {}));
  return Object.fromEntries(files.map(([name, content]) => [name, bytesOf(content)]));
}

const UNORDERED = new Set(['allow', 'vary', 'access-control-allow-methods', 'access-control-allow-headers']);

function read({ body, headers }: Answer, field: string) {
  if (field === 'body') return body;
  if (field === 'cookie-names')
    return (headers['set-cookie'] ?? [])
      .map((line) => line.replace(/=.*/, ''))
      .sort()
      .join();
  const value = headers[field]?.toString();
  if (value === undefined) return null;
  if (UNORDERED.has(field)) return value.toLowerCase().split(/ *, */).sort().join();
  if (field === 'content-type') return value.replace(/ /g, '').toLowerCase();
  return field === 'location' ? value.replace(/^http:\/\/127\.0\.0\.1:\d+/, '') : value;
}

export async function play(port: number, { steps }: Case) {
  const jar = new Map<string, string>();
  const seen: Record<string, unknown>[] = [];
  let answer: Answer | undefined;
  for (const step of steps) {
    const [method, target] = step.request.split(' ');
    const fill = (value: string) => value.replace(/\{\{(.+?)\}\}/g, (_, name) => String(answer?.headers[name] ?? ''));
    const headers = Object.fromEntries(Object.entries(step.headers ?? {}).map(([name, value]) => [name, fill(value)]));
    answer = await send(port, target!, { method, headers, jar, body: step.body && bytesOf(step.body) });
    const fields = step.compare ?? (answer.status < 300 ? ['body'] : []);
    seen.push({ status: answer.status, ...Object.fromEntries(fields.map((field) => [field, read(answer!, field)])) });
  }
  return seen;
}
