// EL's Java methods are written twice: as code in runtime/page/el, and as types in compiler/check/api/java.ts.
// A method with no type makes a good page fail the check; a type with no method lets a broken page pass it.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { test } from 'node:test';
import { familyOf } from '../../../../runtime/page/el/families.ts';
import { callMethod } from '../../../../runtime/page/el/methods.ts';
import { Optional, Stream } from '../../../../runtime/page/el/stream.ts';
import { createApp, projectRoot } from '../../../support/app.ts';

/** Each kind of value: the names of its typed methods, a sample, and the methods that it has without a Java table. */
const KINDS: [typed: string, sample: unknown, inherited?: string[]][] = [
  ['Methods<string>', 'a', ['name']],
  ['Methods<number>', 1, ['toString']],
  ['Methods<bigint>', 1n, ['toString']],
  ['Methods<boolean>', true, ['toString']],
  ['Methods<number[]>', [1]],
  ['Methods<Set<number>>', new Set([1]), ['clear']],
  ['Methods<Map<string, number>>', new Map()],
  // Any name is a key of a record, so the checker never gets as far as its `AddedMethods`.
  ['keyof BuiltInMethods<Record<string, number>>', {}],
  ['Methods<{ a: number }>', { a: 1 }],
  ['Methods<Date>', new Date(0)],
  ['Methods<Intl.Locale>', new Intl.Locale('de'), ['toString']],
  ['Methods<Iterable<number>>', [1].values()],
  // The type of an error could be that of a plain object, so it is given a map's methods too.
  ["Exclude<Methods<Error>, Methods<{ a: number }>> | 'equals'", new Error()],
];

const methodsOfClass = ({ prototype }) =>
  Object.getOwnPropertyNames(prototype).filter((name) => name !== 'constructor');

test('every Java method of EL has a type, and every such type a method', () => {
  const pairs = [
    ...KINDS.map(([typed, sample, inherited = []]) => ({
      typed,
      names: [...familyOf(sample).java.keys(), ...inherited],
    })),
    { typed: 'keyof Stream<number> & string', names: methodsOfClass(Stream) },
    { typed: "keyof Optional<number> | 'toString' | 'toJSON'", names: methodsOfClass(Optional) },
  ];
  const types = JSON.stringify(path.join(projectRoot, 'compiler/check/api/java.ts'));
  const lines = [
    `import type { AddedMethods, BuiltInMethods, Optional, Stream } from ${types};`,
    'type Methods<T> = keyof BuiltInMethods<T> | keyof AddedMethods<T>;',
    'declare function none<Names extends never>(fault: string): Names;',
    ...pairs.flatMap(({ typed, names }) => {
      const running = names.map((name) => `'${name}'`).join(' | ');
      return [
        `none<Exclude<${running}, ${typed}>>("${typed} lacks a method's type");`,
        `none<Exclude<${typed}, ${running}>>("${typed} has a type with no method");`,
      ];
    }),
  ];
  const tsconfig = {
    extends: path.join(projectRoot, 'tsconfig.json'),
    compilerOptions: {
      noEmit: true,
      rewriteRelativeImportExtensions: false,
      allowImportingTsExtensions: true,
      rootDir: path.parse(projectRoot).root,
      typeRoots: [path.join(projectRoot, 'node_modules/@types')],
    },
    include: ['main.mts'],
  };
  const cwd = createApp({ 'tsconfig.json': JSON.stringify(tsconfig), 'main.mts': lines.join('\n') });
  const tsc = path.join(projectRoot, 'node_modules/typescript/lib/tsc.js');
  const { stdout, status } = spawnSync(process.execPath, [tsc, '--pretty', 'false'], { cwd, encoding: 'utf8' });
  const faults = stdout.replace(/main\.mts\((\d+),\d+\)/g, (at, line) => /\("(.*)"\)/.exec(lines[line - 1])?.[1] ?? at);
  assert.equal(faults, '');
  assert.equal(status, 0);
});

test('the typed methods that are in no Java table can be called all the same', () => {
  for (const [typed, sample, inherited = []] of KINDS) {
    for (const name of inherited) assert.doesNotThrow(() => callMethod(sample, name, []), `${typed}: ${name}`);
  }
});

test("a method that takes a locale takes Java's spelling of it", () => {
  assert.equal(callMethod('i', 'toUpperCase', ['tr_TR']), 'İ');
  assert.equal(callMethod(new Intl.Locale('fr-FR'), 'getDisplayCountry', ['de_AT']), 'Frankreich');
});
