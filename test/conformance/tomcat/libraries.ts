// The jars of Tomcat, JSTL and Spring MVC, from the Debian packages that ../README.md lists.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const CONVERTED = path.join(os.tmpdir(), 'tspages-jakarta-jars');
const SPRING_MODULES = ['aop', 'beans', 'context', 'core', 'expression', 'web', 'web.servlet'];

function installed(name: string) {
  const jar = `/usr/share/java/${name}.jar`;
  if (!fs.existsSync(jar)) throw new Error(`${jar} is missing. test/conformance/README.md lists what to install.`);
  return jar;
}

/** Debian builds JSTL and Spring against `javax.*`, and Tomcat 10 needs `jakarta.*`. */
function converted(name: string) {
  const jar = path.join(CONVERTED, `${name}.jar`);
  if (!fs.existsSync(jar)) {
    fs.mkdirSync(CONVERTED, { recursive: true });
    const partial = `${jar}.${process.pid}.jar`;
    execFileSync('javax2jakarta', ['-profile=EE', fs.realpathSync(installed(name)), partial], { stdio: 'ignore' });
    fs.renameSync(partial, jar);
  }
  return jar;
}

export function tomcatJars() {
  const parts = ['embed-core', 'embed-el', 'embed-jasper', 'annotations-api'];
  return [...parts.map((part) => `tomcat10-${part}`), 'eclipse-jdt-core'].map(installed);
}

/** What goes into `WEB-INF/lib`. */
export function applicationJars(usesSpring: boolean) {
  const jstl = ['taglibs-standard-impl', 'taglibs-standard-spec'].map(converted);
  const jackson = ['jackson-core', 'jackson-databind', 'jackson-annotations'].map(installed);
  if (!usesSpring) return [...jstl, ...jackson];
  const spring = SPRING_MODULES.map((name) => converted(`spring3-${name}`));
  return [...jstl, ...jackson, ...spring, installed('commons-logging')];
}
