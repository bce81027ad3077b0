import fs from 'node:fs';
import path from 'node:path';
import { decodeText } from '../../runtime/support/decode-text.ts';
import { runtimeError } from '../../runtime/support/errors/index.ts';
import { filesIn, isFile, isFolder, isWithin } from '../../runtime/support/files.ts';

const NOT_SOURCE = /(^|\/)(\.[^/]*|node_modules|src\/(test|it))$/;
const BUILD_OUTPUT = /^(.*\/)?(target|build|out|bin)\//;
const BUILD_FILE = /(^|\/)(pom\.xml|build\.gradle(\.kts)?|build\.xml)$/;
/** Properties and context.xml often hold passwords. The bundles among them are found later. */
const NOT_COPIED = /^WEB-INF\/(lib\/|.*\.properties$)|(^|\/)web\.xml$|^META-INF\/context\.xml$|\.(class|java)$/i;
const WEB_ROOT = /^((?:.*?\/)?(?:src\/main\/webapp|META-INF\/resources|WebContent|WebRoot)\/|(?:.*?\/)?(?=WEB-INF\/))/;
/** Git keeps no empty WEB-INF, so these names alone may show the web root. */
const PLAIN_ROOTS = ['web/', 'webapp/', 'war/'];
/** For a web root in its usual place: the folder of its project's Java, and the project's own. */
const JAVA_BESIDE: [webRoot: RegExp, java: string, project: string][] = [
  [/[\\/]src[\\/]main[\\/]webapp$/, '../java', '../../..'],
  [/[\\/]src[\\/]main[\\/]webapp$/, '../kotlin', '../../..'],
  [/[\\/](WebContent|WebRoot|web)$/, '../src', '..'],
];
/** Spring Boot serves these too. */
const STATIC_FOLDER = /^src\/main\/resources\/(static|public|resources|META-INF\/resources)\//;

/** A Maven or Gradle project of one or several modules, or a bare web root. Paths are from its folder, with slashes. */
export class JavaProject {
  readonly dir: string;
  readonly files: readonly string[];
  /** Those to a folder or out of the project, which are not followed. */
  readonly links: readonly string[];
  /** Empty, or with a slash at its end. */
  readonly webRoot: string;
  readonly otherWebRoots: readonly string[];
  #javaSources: [file: string, code: string][] | undefined;

  constructor(dir: string) {
    if (!isFolder(dir)) throw runtimeError('TSP_MIGRATE', dir, 'there is no such folder');
    this.dir = dir;
    const found = filesIn(dir, (name) => !NOT_SOURCE.test(name) || name.endsWith('.well-known')).sort();
    const modules = new Set(found.filter((file) => BUILD_FILE.test(file)).map((file) => file.replace(/[^/]*$/, '')));
    const isOutput = (file: string) =>
      [...modules].some(
        (module) =>
          file.startsWith(module) && BUILD_OUTPUT.exec(file.slice(module.length))?.[0].split('/').length === 2,
      );
    const real = fs.realpathSync(dir);
    const isOwn = (file: string) => isFile(this.pathOf(file)) && isWithin(real, fs.realpathSync(this.pathOf(file)));
    this.files = found.filter((file) => !isOutput(file) && isOwn(file));
    this.links = found.filter((file) => !isOwn(file));

    const pages = this.matching(/\.jspx?$|WEB-INF\/web\.xml$/);
    const roots = [...new Set(pages.flatMap((file) => WEB_ROOT.exec(file)?.[1] ?? []))];
    const sizeOf = (root: string) => pages.filter((file) => file.startsWith(root)).length;
    if (pages.length === 0) throw runtimeError('TSP_MIGRATE', dir, 'it has no .jsp file and no WEB-INF/web.xml');
    const plain = PLAIN_ROOTS.find((root) => sizeOf(root) === pages.length) ?? '';
    [this.webRoot = plain, ...this.otherWebRoots] = roots.sort((a, b) => sizeOf(b) - sizeOf(a));
  }

  /** Leaves out the modules of the other web roots, which are other applications. */
  matching(pattern: RegExp): string[] {
    const moduleOf = (root: string) => root.replace(/src\/main\/.*/, '');
    const others = (this.otherWebRoots ?? []).map(moduleOf).filter((module) => !this.webRoot.startsWith(module));
    return this.files.filter((file) => pattern.test(file) && !others.some((module) => file.startsWith(module)));
  }

  pathOf(file: string): string {
    return path.join(this.dir, file);
  }

  bytesOf(file: string): Buffer {
    return fs.readFileSync(this.pathOf(file));
  }

  textOf(file: string): string {
    return decodeText(this.bytesOf(file));
  }

  /** The file behind each path of the document root, without Java and its settings. */
  webFiles(): Map<string, string> {
    const module = this.webRoot.replace(/src\/main\/.*/, '');
    const inFolder = (folder: string) =>
      this.files.filter((file) => file.startsWith(folder)).map((file) => [file.slice(folder.length), file] as const);
    const statics = inFolder(module)
      .filter(([name]) => STATIC_FOLDER.test(name))
      .map(([name, file]) => [name.replace(STATIC_FOLDER, ''), file] as const);
    const staysBehind = (name: string) => NOT_COPIED.test(name) || BUILD_FILE.test(name);
    return new Map(
      [...statics, ...inFolder(this.webRoot)]
        .filter(([name]) => !staysBehind(name))
        .map(([name, file]) => [`/${name}`, file]),
    );
  }

  /** Each Java file, without its comments. */
  javaSources(): [file: string, code: string][] {
    const withoutComments = (code: string) =>
      code.replace(/("""[^]*?"""|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\]|\\.)')|\/\/.*|\/\*[^]*?\*\//g, '$1');
    this.#javaSources ??= this.matching(/\.(java|kt|groovy)$/).map((file) => [
      file,
      withoutComments(this.textOf(file)),
    ]);
    return this.#javaSources;
  }
}

/** A web root stands for its project if there is Java beside it, whose filters would otherwise be lost without a word. */
export function openProject(dir: string): JavaProject {
  const given = new JavaProject(dir);
  const real = fs.realpathSync(dir);
  const hasJava = (folder: string) => filesIn(path.join(real, folder)).some((file) => /\.(java|kt)$/.test(file));
  const [, , above] = JAVA_BESIDE.find(([webRoot, java]) => webRoot.test(real) && hasJava(java)) ?? [];
  if (given.webRoot !== '' || above === undefined) return given;
  const whole = new JavaProject(path.join(real, above));
  if (path.resolve(whole.pathOf(whole.webRoot)) === real) return whole;
  throw runtimeError(
    'TSP_MIGRATE',
    dir,
    `the Java in ${whole.dir} may guard it, but that project has another web root`,
  );
}
