// npm run bench -- [render] [http] [shop] [tooling] [--rounds N] [--seconds S] [--only PEER] [--chart FILE]
import { execSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';

const SECTIONS = ['render', 'http', 'shop', 'tooling'];
const text = { type: 'string' };
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: text, seconds: text, only: text, chart: text },
});
const options = { ...values, rounds: Number(values.rounds ?? 5), seconds: Number(values.seconds ?? 1) };
if (positionals.some((name) => !SECTIONS.includes(name)) || !(options.rounds >= 1 && options.seconds > 0)) {
  console.error(`The sections are ${SECTIONS.join(', ')}; --rounds and --seconds take positive numbers.`);
  process.exit(1);
}

const here = import.meta.dirname;
const { dependencies } = JSON.parse(fs.readFileSync(path.join(here, 'package.json'), 'utf8'));
if (!Object.keys(dependencies).every((name) => fs.existsSync(path.join(here, 'node_modules', name)))) {
  execSync('npm ci', { cwd: here, stdio: 'inherit' });
}

console.log(`Node ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0].model}`);
console.log(
  `Medians of ${options.rounds} rounds; ± is half their range. Noise adds rounds, and from eight on the outer quarters are left out.`,
);
for (const name of positionals.length > 0 ? positionals : SECTIONS)
  await (await import(`./sections/${name}.mjs`)).run(options);
