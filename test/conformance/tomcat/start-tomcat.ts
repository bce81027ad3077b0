import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { accepts, createFolder, eventually, freePort, writeFiles, type Files } from '../../support/app.ts';
import { applicationJars, tomcatJars } from './libraries.ts';

const here = import.meta.dirname;

/** Fixed, so that a recording does not depend on the machine. */
const JVM_FLAGS = [
  '--add-opens=java.base/java.lang=ALL-UNNAMED',
  '-Dfile.encoding=UTF-8',
  '-Duser.timezone=UTC',
  '-Duser.language=en',
  '-Duser.country=US',
];

/** Lays out the pages of `app`, its Java twin and `files` as one web application, and compiles the twin. */
function assemble(app: string, files: Files) {
  const root = path.join(createFolder(), 'webapp');
  const twin = path.join(here, 'twins', app);
  for (const source of [path.join(here, '../apps', app, 'webapp'), path.join(twin, 'webapp')]) {
    if (fs.existsSync(source)) fs.cpSync(source, root, { recursive: true });
  }
  writeFiles(root, files);

  const usesSpring = fs.existsSync(path.join(twin, 'spring'));
  const jars = applicationJars(usesSpring);
  writeFiles(root, Object.fromEntries(jars.map((jar) => [`WEB-INF/lib/${path.basename(jar)}`, fs.readFileSync(jar)])));

  const sources = fs
    .readdirSync(twin, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.java'))
    .map((name) => path.join(twin, name));
  // Spring 4 cannot read newer class files.
  const flags = ['-nowarn', '-encoding', 'UTF-8', '-parameters', '-g', ...(usesSpring ? ['--release', '8'] : [])];
  const paths = ['-cp', [...tomcatJars(), ...jars].join(path.delimiter), '-d', path.join(root, 'WEB-INF/classes')];
  if (sources.length > 0) execFileSync('javac', [...flags, ...paths, ...sources], { stdio: 'inherit' });
  return root;
}

/** Real Tomcat on a free loopback port, serving the twin of one of the applications in ../apps. */
export async function startTomcat(app: string, contextPath: string, files: Files) {
  const root = assemble(app, files);
  const port = await freePort();
  const launcher = ['-cp', tomcatJars().join(path.delimiter), path.join(here, 'Launcher.java')];
  const child = spawn('java', [...JVM_FLAGS, ...launcher, String(port), contextPath, root]);
  process.once('exit', () => child.kill('SIGKILL'));
  const exited = once(child, 'close');
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8').on('data', (text) => (output += text));

  await eventually(async () => child.exitCode !== null || (await accepts(port)), 'Tomcat to listen', 180_000);
  if (child.exitCode !== null) throw new Error(`Tomcat did not start:\n${output}`);
  const stop = () => {
    child.kill();
    return exited;
  };
  return { port, output: () => output, stop };
}
