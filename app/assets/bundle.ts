import path from 'node:path';
import { build, type BuildFailure, type BuildOptions, type OutputFile, type Plugin } from 'esbuild';
import { withLocation } from '../../compiler/modules/source-error.ts';
import { withHash } from '../../runtime/container/static/assets.ts';
import { versionOfBytes } from '../../runtime/container/static/file-cache.ts';
import { messageOf, runtimeError } from '../../runtime/support/errors/index.ts';
import { isFile, relativePath } from '../../runtime/support/files.ts';
import type { Layout } from '../../runtime/support/layout.ts';
import { kindOfScript } from './script-kind.ts';
import { sheetUrls } from './sheet-urls.ts';

export interface BundleOptions extends Pick<Layout, 'dir' | 'documentRoot'> {
  readonly plugins: readonly Plugin[];
  readonly minify: boolean;
  /** Is told of each file and folder that the result depends on, also if it fails. */
  readonly onRead?: (file: string) => void;
}

export interface Bundle {
  readonly hashedPath: string;
  /** The bundle, and the sheet, fonts and pictures that it loads, by their hashed paths. */
  readonly files: Map<string, Buffer>;
}

const MEDIA = '.png .jpg .jpeg .gif .webp .avif .svg .ico .cur .bmp .woff .woff2 .ttf .otf .eot .mp4 .webm .mp3'.split(
  ' ',
);

export const isBundled = (webPath: string): boolean => /\.(css|[cm]?[jt]sx?)$/.test(webPath);

/** Bundles the script or style sheet at `webPath` with what it imports. */
export async function bundle(webPath: string, options: BundleOptions): Promise<Bundle> {
  const isSheet = webPath.endsWith('.css');
  const folder = path.posix.dirname(webPath);
  const stem = webPath.replace(/\.\w+$/, '');
  const files = new Map<string, Buffer>();
  const add = (plainPath: string, bytes: Buffer) => {
    const hashedPath = withHash(plainPath, versionOfBytes(bytes));
    files.set(hashedPath, bytes);
    return hashedPath;
  };
  const urls = sheetUrls(options.documentRoot, (file, bytes) => {
    options.onRead?.(file);
    return path.posix.basename(add(path.posix.join(folder, path.basename(file)), bytes));
  });
  const { outputs, isModule } = await run(webPath, options, urls).catch((error: unknown) => {
    throw explain(error, webPath, options);
  });
  const named = (extension: string) => outputs.find((output) => output.path.endsWith(`${path.sep}entry${extension}`));
  const [script, sheet] = [named('.js'), named('.css')];
  for (const output of outputs) {
    if (output !== script && output !== sheet)
      files.set(path.posix.join(folder, path.basename(output.path)), Buffer.from(output.contents));
  }
  const sheetPath = sheet && add(isSheet ? webPath : `${webPath}.css`, Buffer.from(sheet.contents));
  if (script === undefined) return { hashedPath: sheetPath!, files };
  const loadsSheet = sheetPath ? linkTo(path.posix.basename(sheetPath), isModule) : '';
  return { hashedPath: add(`${stem}.js`, Buffer.from(script.text + loadsSheet)), files };
}

async function run(
  webPath: string,
  { dir, documentRoot, plugins, minify, onRead }: BundleOptions,
  urls: Plugin,
): Promise<{ outputs: OutputFile[]; isModule: boolean }> {
  const file = path.join(documentRoot, webPath);
  onRead?.(file);
  const isSheet = webPath.endsWith('.css');
  const common: BuildOptions = {
    absWorkingDir: dir,
    entryPoints: { entry: file },
    outdir: path.join(dir, '.tspages', 'assets'),
    assetNames: '[name].[hash]',
    write: false,
    metafile: true,
    minify,
    sourcemap: minify ? false : 'inline',
    // Of what a browser needs, only decorators are not yet in every one.
    supported: { decorators: false },
    logLevel: 'silent',
    plugins: [...plugins.map((plugin) => watched(plugin, onRead)), urls, fromDocumentRoot(documentRoot)],
  };
  const bundled = async (format: 'iife' | 'esm') => ({
    isModule: format === 'esm',
    ...(await build({
      ...common,
      bundle: true,
      format,
      conditions: isSheet ? ['style'] : undefined,
      mainFields: isSheet ? ['style', 'main'] : undefined,
      // A script would resolve a file's URL against the page's.
      loader: Object.fromEntries(
        MEDIA.flatMap((extension) => [extension, extension.toUpperCase()]).map((extension) => [extension, 'dataurl']),
      ),
      define: { 'process.env.NODE_ENV': minify ? '"production"' : '"development"' },
      logOverride: { 'empty-import-meta': 'error' },
    })),
  });
  // A classic script's top-level names are globals that pages use. Anything else runs in any script tag where it can.
  const kind = isSheet ? 'private' : await kindOfScript(file);
  const { outputFiles, metafile, isModule } =
    kind === 'classic'
      ? { isModule: false, ...(await build({ ...common, plugins: [...common.plugins!, ignoringPackageType] })) }
      : await (kind === 'exporting' ? bundled('esm') : bundled('iife').catch(() => bundled('esm')));
  for (const input of Object.keys(metafile!.inputs)) onRead?.(path.resolve(dir, input.replace(/[?#].*/, '')));
  return { outputs: outputFiles!, isModule };
}

/** Under `"type": "module"`, a classic script's top-level `this` would be `undefined`. A plugin's path has no type. */
const ignoringPackageType: Plugin = {
  name: 'classic-script',
  setup: (builder) => builder.onResolve({ filter: /./ }, ({ path: file }) => ({ path: file })),
};

/** An import of `/js/a.ts` starts at the document root. What is not there is left to the browser. */
function fromDocumentRoot(documentRoot: string): Plugin {
  return {
    name: 'document-root',
    setup(builder) {
      builder.onResolve({ filter: /^\// }, ({ path: url, kind }) => {
        if (kind === 'entry-point' || isFile(url)) return undefined;
        const [, name = '', suffix = ''] = /^([^?#]*)(.*)$/.exec(url)!;
        const file = path.join(documentRoot, name);
        return !url.startsWith('//') && isFile(file) ? { path: file, suffix } : { external: true };
      });
    },
  };
}

/** esbuild tells nobody of the files that a plugin asks it to watch, such as the pages that Tailwind scans. */
function watched(plugin: Plugin, onRead: BundleOptions['onRead']): Plugin {
  type Watching = { watchFiles?: string[]; watchDirs?: string[] } | null | undefined;
  const noting =
    <Args, Result extends Watching>(callback: (args: Args) => Result | Promise<Result>) =>
    async (args: Args) => {
      const result = await callback(args);
      for (const file of [...(result?.watchFiles ?? []), ...(result?.watchDirs ?? [])]) onRead?.(file);
      return result;
    };
  return {
    name: plugin.name,
    setup: (builder) =>
      plugin.setup({
        ...builder,
        onLoad: (options, callback) => builder.onLoad(options, noting(callback)),
        onResolve: (options, callback) => builder.onResolve(options, noting(callback)),
      }),
  };
}

/** Code that loads the sheet which a script imports, from beside the script. */
function linkTo(name: string, isModule: boolean): string {
  const found = `[...document.scripts].map((s) => s.src).find((src) => src.includes(${JSON.stringify(`/${encodeURI(name.split('.')[0]!)}.`)}))`;
  const base = isModule ? 'import.meta.url' : `document.currentScript?.src ?? ${found}`;
  const link = `{ rel: 'stylesheet', href: new URL(${JSON.stringify(encodeURI(name))}, ${base}) }`;
  return `\ndocument.head.append(Object.assign(document.createElement('link'), ${link}));\n`;
}

function explain(error: unknown, webPath: string, { dir, documentRoot }: BundleOptions): Error {
  const { text = messageOf(error), location } = (error as Partial<BuildFailure>).errors?.[0] ?? {};
  const failure = runtimeError('TSP_ASSET_BUNDLE', relativePath(dir, path.join(documentRoot, webPath)), text);
  if (!location) return failure;
  return withLocation(failure, {
    file: path.resolve(dir, location.file),
    line: location.line,
    column: location.column + 1,
  });
}
