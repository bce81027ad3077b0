// Tomcat 10.1 with JSTL and Spring MVC, from Debian's packages.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { CATALOGUES } from '../lib/catalogue.mjs';
import { scratchFolder } from '../lib/processes.mjs';
import { DATA } from '../shop/data.mjs';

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
const SPRING = ['aop', 'beans', 'context', 'core', 'expression', 'web', 'web.servlet'].map((name) => `spring3-${name}`);
const JVM_FLAGS = [
  '-XX:+UseParallelGC',
  '--add-opens=java.base/java.lang=ALL-UNNAMED',
  '-Duser.timezone=Europe/Berlin',
];

/** The command that starts it, or `null` where it is not installed. With `shop`, a `webapp` folder, it serves that too. */
export function prepareTomcat(shop) {
  const libraries = shop ? [...JSTL, ...SPRING, 'commons-logging'] : JSTL;
  const needed = [...[...SERVER, ...JSON_READER, ...libraries].map(jar), '/usr/bin/javac', '/usr/bin/javax2jakarta'];
  if (!needed.every((file) => fs.existsSync(file))) return null;
  const folder = scratchFolder(path.join(import.meta.dirname, 'tomcat'));
  const lib = path.join(folder, 'webapp/WEB-INF/lib');
  fs.mkdirSync(lib);
  // Debian builds these for the javax names.
  for (const name of libraries)
    execFileSync('javax2jakarta', ['-profile=EE', fs.realpathSync(jar(name)), `${lib}/${name}.jar`], {
      stdio: 'ignore',
    });
  fs.writeFileSync(path.join(folder, 'data.json'), JSON.stringify(Object.fromEntries(CATALOGUES)));
  const classPath = [...SERVER, ...JSON_READER].map(jar).concat(folder).join(':');
  execFileSync('javac', ['-nowarn', '-cp', classPath, path.join(folder, 'Library.java')], { stdio: 'ignore' });
  if (shop) addShop(shop, path.join(folder, 'webapp'), `${classPath}:${lib}/*`);
  return ['java', ...JVM_FLAGS, '-cp', classPath, 'Library', folder];
}

function addShop(shop, webapp, classPath) {
  const [spring, classes] = [path.join(import.meta.dirname, 'spring'), path.join(webapp, 'WEB-INF/classes')];
  fs.cpSync(shop, webapp, { recursive: true });
  fs.copyFileSync(path.join(spring, 'web.xml'), path.join(webapp, 'WEB-INF/web.xml'));
  fs.writeFileSync(path.join(classes, 'data.json'), JSON.stringify(DATA));
  // Spring 4 cannot read newer class files.
  execFileSync('javac', [
    '-nowarn',
    '--release',
    '8',
    '-cp',
    classPath,
    '-d',
    classes,
    ...['Config', 'Shop'].map((name) => path.join(spring, `${name}.java`)),
  ]);
}
