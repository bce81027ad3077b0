// Turns a policy file into the flags of Node's permission model.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { messageOf, runtimeError } from '../../runtime/support/errors/index.ts';
import { checkOptions } from '../../runtime/support/options/check-options.ts';
import { boolean, expect, isObject, listOf, matching, shape } from '../../runtime/support/options/rules.ts';
import { builtFile } from '../../runtime/support/package.ts';
import { distOf } from '../../app/build/manifest.ts';
import type { LaunchOptions } from './worker-process.ts';

interface Policy {
  read?: string[];
  write?: string[];
  spawn?: boolean;
  threads?: boolean;
  addons?: boolean;
}

const paths = listOf(matching('a file or folder, without wildcards', /^[^*\0]+$/));

const rule = shape<Policy>({
  read: paths,
  write: paths,
  spawn: expect('true or false (Node cannot allow only some programs)', (value) => typeof value === 'boolean'),
  threads: boolean,
  addons: boolean,
});

const ownCode = builtFile();

/** The flags and environment for a process that serves the application in `dir` under the policy in `file`. */
export function launchOptionsFor(file: string, dir: string): LaunchOptions {
  const policy = readPolicy(file);
  const listed = (list: string[] = []) => list.map((item) => path.resolve(dir, item));
  // Uploads need a temporary folder, and the shared one holds other programs' files.
  const temporary = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'tspages-')));
  process.once('exit', () => fs.rmSync(temporary, { recursive: true, force: true }));

  const writable = [temporary, path.join(dir, '.tspages', 'sessions'), ...listed(policy.write)];
  // Node 20.19 is also denied the package.json files that it looks for in vain on its way up from the build.
  const readable = [
    distOf(dir),
    ownCode,
    ...packagesFor(path.dirname(distOf(dir))),
    ...packagesFor(ownCode),
    ...listed(policy.read),
  ];
  const knows = (flag: string) => process.allowedNodeEnvironmentFlags.has(flag);
  const flags = [
    knows('--permission') ? '--permission' : '--experimental-permission',
    ...grants('--allow-fs-read', [...readable, ...writable]),
    ...grants('--allow-fs-write', writable),
    policy.spawn && '--allow-child-process',
    policy.threads && '--allow-worker',
    policy.addons && '--allow-addons',
    // Later versions of Node can deny the network, without which there is nothing to serve.
    knows('--allow-net') && '--allow-net',
    !knows('--permission') && '--disable-warning=ExperimentalWarning',
  ];
  return {
    flags: flags.filter((flag) => typeof flag === 'string'),
    env: { TMPDIR: temporary, TEMP: temporary, TMP: temporary },
  };
}

function readPolicy(file: string): Policy {
  let policy: unknown;
  try {
    policy = JSON.parse(new TextDecoder().decode(fs.readFileSync(file)));
  } catch (error) {
    const problem = error instanceof SyntaxError ? `it is not JSON (${error.message})` : messageOf(error);
    throw runtimeError('TSP_POLICY', file, problem.replaceAll(/\s+/g, ' '));
  }
  if (!isObject(policy)) throw runtimeError('TSP_POLICY', file, 'it must be an object such as { "read": ["data"] }');
  checkOptions(policy, rule, (name, problem) => runtimeError('TSP_POLICY', file, `"${name}" ${problem}`));
  return policy;
}

/** Wherever Node looks to resolve an import from `folder`. */
function packagesFor(folder: string, seen = new Set<string>()): string[] {
  const modules = path.join(folder, 'node_modules');
  const here = [path.join(folder, 'package.json'), modules, ...linkedPackages(modules, seen)];
  return path.dirname(folder) === folder ? here : [...here, ...packagesFor(path.dirname(folder), seen)];
}

/** Workspaces and `npm link` keep a package's files elsewhere. tspages itself needs no more than its code. */
function linkedPackages(modules: string, seen: Set<string>): string[] {
  if (seen.size === seen.add(modules).size) return [];
  let entries;
  try {
    entries = fs.readdirSync(modules, { withFileTypes: true });
  } catch {
    return [];
  }
  return entries.flatMap((entry) => {
    const file = path.join(modules, entry.name);
    if (entry.name.startsWith('@')) return linkedPackages(file, seen);
    if (!entry.isSymbolicLink() || entry.name === 'tspages' || !fs.existsSync(file)) return [];
    // It finds its own dependencies from where it really is.
    return [file, ...packagesFor(fs.realpathSync(file), seen)];
  });
}

/** Node compares paths as written, and modules are known by their real paths: grant both. */
function grants(flag: string, files: string[]): string[] {
  const all = [...new Set(files.flatMap((file) => (fs.existsSync(file) ? [file, fs.realpathSync(file)] : [file])))];
  const covers = (outer: string, inner: string) => inner !== outer && inner.startsWith(path.join(outer, path.sep));
  return all
    .filter((file) => !all.some((other) => covers(other, file)))
    .flatMap((file) => (fs.existsSync(file) ? [file] : [path.join(file, '*'), file]))
    .map((file) => `${flag}=${file}`);
}
