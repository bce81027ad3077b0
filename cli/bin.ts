#!/usr/bin/env node
import { runtimeError } from '../runtime/support/errors/index.ts';
import { version } from '../runtime/support/package.ts';
import { commands, helpFor, parseCommandLine } from './command-line.ts';
import { describeError } from './describe-failure.ts';
import { exit } from './lifetime.ts';

const [name = '--help', ...args] = process.argv.slice(2);
let dir = process.cwd();

try {
  if (name === '--version' || name === '-v') console.log(version());
  else if (name === '--help' || name === '-h' || name === 'help') console.log(helpFor(args[0]));
  else if (!Object.hasOwn(commands, name)) throw runtimeError('TSP_USAGE', `There is no command "${name}".`, '');
  else if (args.includes('--help') || args.includes('-h')) console.log(helpFor(name));
  else {
    const invocation = parseCommandLine(name, args);
    dir = invocation.dir;
    // They lack the module hooks that run an application's sources.
    const runtime = ['Bun', 'Deno'].find((other) => other.toLowerCase() in process.versions);
    if (runtime && !/^(start|init)$/.test(name)) throw runtimeError('TSP_NEEDS_NODE', name, runtime);
    const status = await (await commands[name]!.load()).run(invocation);
    // The application's code may have left timers or connections open.
    if (status !== 'serving') await exit(status);
  }
} catch (error) {
  console.error(describeError(error, dir));
  await exit(1);
}
