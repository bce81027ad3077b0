// Tomcat 10.1 with JSTL, from Debian's packages.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { CATALOGUES } from '../lib/catalogue.mjs';
import { scratchFolder } from '../lib/processes.mjs';

const jar = (name) => `/usr/share/java/${name}.jar`;
const SERVER = [
  'tomcat10-embed-core',
  'tomcat10-embed-el',
  'tomcat10-embed-jasper',
  'tomcat10-annotations-api',
  'eclipse-jdt-core',
];
const JSON_READER = ['jackson-core', 'jackson-databind', 'jackson-annotations'];
const JSTL = ['taglibs-standard-impl', 'taglibs-standard-spec'];

/** The command that starts it, or `null` where it is not installed. */
export function prepareTomcat() {
  const needed = [...[...SERVER, ...JSON_READER, ...JSTL].map(jar), '/usr/bin/javac', '/usr/bin/javax2jakarta'];
  if (!needed.every((file) => fs.existsSync(file))) return null;
  const folder = scratchFolder(path.join(import.meta.dirname, 'tomcat'));
  const lib = path.join(folder, 'webapp/WEB-INF/lib');
  fs.mkdirSync(lib);
  // Debian's JSTL is built for the javax names.
  for (const name of JSTL)
    execFileSync('javax2jakarta', ['-profile=EE', fs.realpathSync(jar(name)), `${lib}/${name}.jar`], {
      stdio: 'ignore',
    });
  fs.writeFileSync(path.join(folder, 'data.json'), JSON.stringify(Object.fromEntries(CATALOGUES)));
  const classPath = [...SERVER, ...JSON_READER].map(jar).concat(folder).join(':');
  execFileSync('javac', ['-nowarn', '-cp', classPath, path.join(folder, 'Library.java')], { stdio: 'ignore' });
  return ['java', '-XX:+UseParallelGC', '-cp', classPath, 'Library', folder];
}
