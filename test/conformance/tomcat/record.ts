// npm run record -- [--check] [--only TEXT] [--log] CASES.json
// Fills each step's `expect` with what Tomcat answers. With --check it compares, and writes nothing.
import fs from 'node:fs';
import { isDeepStrictEqual, parseArgs } from 'node:util';
import { bytesByName, play, type Suite } from '../play.ts';
import { startTomcat } from './start-tomcat.ts';

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { check: { type: 'boolean' }, only: { type: 'string' }, log: { type: 'boolean' } },
});
const [file] = positionals;
if (file === undefined || positionals.length > 1) {
  console.error('Name one file of cases: npm run record -- [--check] [--only TEXT] [--log] CASES.json');
  process.exit(2);
}

const suite: Suite = JSON.parse(fs.readFileSync(file, 'utf8'));
// A case marked `differs` holds our own answer on purpose.
const cases = suite.cases.filter(({ name, differs }) => !differs && name.includes(flags.only ?? ''));
const files = bytesByName(suite.cases.flatMap((each) => [each.files, each.javaFiles]));
const tomcat = await startTomcat(suite.app, suite.contextPath ?? '', files);

let changed = 0;
for (const each of cases) {
  const answers = await play(tomcat.port, each);
  if (each.steps.every((step, index) => isDeepStrictEqual(step.expect, answers[index]))) continue;
  changed++;
  console.log(each.name, JSON.stringify(answers));
  each.steps.forEach((step, index) => (step.expect = answers[index]!));
}
await tomcat.stop();

if (flags.log) console.log(tomcat.output());
if (!flags.check && changed > 0) fs.writeFileSync(file, `${JSON.stringify(suite, null, 1)}\n`);
console.log(`${cases.length} cases, ${changed} ${flags.check ? 'differ' : 'changed'}`);
process.exitCode = flags.check && changed > 0 ? 1 : 0;
