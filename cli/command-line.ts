import path from 'node:path';
import { parseArgs } from 'node:util';
import { runtimeError } from '../runtime/support/errors/index.ts';
import type { Invocation, Outcome } from './invocation.ts';

interface Command {
  summary: string;
  /** A flag with a `value` takes one. One with a `suffix` may have one after `=`. */
  flags: Record<string, { value?: string; suffix?: string; short?: string; help: string }>;
  /** What comes before DIR. */
  operand?: string;
  /** Each command loads only its own code: `start` must not load the compiler. */
  load(): Promise<{ run(invocation: Invocation): Outcome | Promise<Outcome> }>;
}

const port = { value: 'N', short: 'p', help: 'port to listen on (default: PORT, then server.port, then 8080)' };
const env = { 'env-file': { value: 'FILE', help: 'read variables from FILE, not DIR/.env; may be repeated' } };

export const commands: Record<string, Command> = {
  init: {
    summary: 'Write a small working application',
    flags: {},
    load: () => import('./commands/init.ts'),
  },
  migrate: {
    summary: 'Make an application in DIR from the Java web project in SOURCE',
    flags: {},
    operand: 'SOURCE',
    load: () => import('./commands/migrate.ts'),
  },
  dev: {
    summary: 'Serve from the sources, and reload on every change',
    flags: {
      port,
      host: { value: 'H', help: 'address to listen on (default: 127.0.0.1)' },
      poll: { help: 'watch files by polling, where file events do not arrive' },
      inspect: { suffix: 'PORT', help: 'let a debugger attach to the application (default port: 9229)' },
      ...env,
    },
    load: () => import('./commands/dev.ts'),
  },
  check: {
    summary: 'Type-check the pages, the tag files and src/',
    flags: {},
    load: () => import('./commands/check.ts'),
  },
  test: {
    summary: "Run the tests in test/ with Node's test runner",
    flags: {},
    load: () => import('./commands/test.ts'),
  },
  build: {
    summary: 'Compile the application into .tspages/dist',
    flags: {
      standalone: { value: 'OUT', help: 'also write a folder that node OUT/server.mjs serves with no install' },
      ...env,
    },
    load: () => import('./commands/build.ts'),
  },
  start: {
    summary: 'Serve the build',
    flags: {
      port,
      host: { value: 'H', help: 'address to listen on (default: server.host, then all addresses)' },
      workers: { value: 'N', help: 'serve from N processes; SIGHUP rolls them to the newest build' },
      policy: { value: 'FILE', help: 'allow the application only what FILE lists' },
      ...env,
    },
    load: () => import('./commands/start.ts'),
  },
  lsp: {
    summary: 'Serve an editor, on standard input and output',
    flags: { stdio: { help: 'changes nothing; some editors pass it' } },
    load: () => import('./commands/lsp.ts'),
  },
};

export function parseCommandLine(command: string, args: string[]): Invocation {
  const known = commands[command]!.flags;
  const refuse = (problem: string) => runtimeError('TSP_USAGE', problem, command);
  const options = Object.fromEntries(
    Object.entries(known).map(([name, { value, short }]) => [
      name,
      { type: value ? ('string' as const) : ('boolean' as const), ...(short && { short }) },
    ]),
  );
  const { values, positionals, tokens } = parseArgs({ args, options, strict: false, tokens: true });
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    if (!Object.hasOwn(known, token.name)) throw refuse(`${command} has no option ${token.rawName}.`);
    if (!known[token.name]!.value) {
      if (token.value !== undefined && !known[token.name]!.suffix) throw refuse(`${token.rawName} takes no value.`);
    } else if (!token.value || token.value.startsWith('--')) throw refuse(`${token.rawName} needs a value.`);
  }
  const { operand } = commands[command]!;
  if (operand && positionals.length !== 2) throw refuse(`${command} takes two folders: ${operand} and DIR.`);
  if (!operand && positionals.length > 1)
    throw refuse(`${command} takes one folder, but got ${positionals.join(' and ')}.`);
  const envFiles = tokens.flatMap((token) =>
    token.kind === 'option' && token.name === 'env-file' ? path.resolve(token.value!) : [],
  );
  const source = operand && path.resolve(positionals[0]!);
  return { command, dir: path.resolve(positionals.at(-1) ?? '.'), source, flags: values, envFiles };
}

export function helpFor(name = ''): string {
  if (Object.hasOwn(commands, name)) {
    const { summary, flags, operand } = commands[name]!;
    const rows = Object.entries(flags).map(([flag, { value = '', suffix, short, help }]) => [
      `${short ? `-${short}, ` : ''}--${flag}${suffix ? `[=${suffix}]` : ''} ${value}`,
      help,
    ]);
    const options = table([...rows, ['-h, --help', 'show this text']]);
    if (operand) return `Usage: tspages ${name} ${operand} DIR\n\n${summary}.\n\n${options}`;
    return `Usage: tspages ${name} [DIR] [options]\n\n${summary}. DIR is the application's folder (default: .).\n\n${options}`;
  }
  return [
    'Usage: tspages COMMAND [DIR] [options]',
    table(Object.entries(commands).map(([command, { summary }]) => [command, summary])),
    table([
      ['-h, --help', "show this text, or a command's options"],
      ['-v, --version', 'show the version'],
    ]),
  ].join('\n\n');
}

function table(rows: string[][]): string {
  const width = Math.max(...rows.map(([first]) => first!.length));
  return rows.map(([first, second]) => `  ${first!.padEnd(width)}  ${second}`).join('\n');
}
