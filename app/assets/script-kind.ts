import fs from 'node:fs';
import { build, type Loader } from 'esbuild';

/** `classic` must not be wrapped, `exporting` must stay a module, and `private` may be either. */
export type ScriptKind = 'classic' | 'exporting' | 'private';

/** The parser does not list an import of a pattern, which is bundled all the same. */
const IMPORT_OF_PATTERN = /\bimport\(["`]\.\.?\//;

/** Asks the parser, since comments and strings speak of `import` and `export` too. */
export async function kindOfScript(file: string): Promise<ScriptKind> {
  const parsed = await build({
    // By its path, `"type": "module"` in package.json would make every file a module.
    stdin: { contents: fs.readFileSync(file), loader: /\.[cm]?([jt]sx?)$/.exec(file)![1] as Loader },
    write: false,
    metafile: true,
    minifyWhitespace: true,
    legalComments: 'none',
    logLevel: 'silent',
  }).catch(() => null);
  // It may need a plugin. If not, bundling reports the error.
  if (parsed === null) return 'private';
  const { text } = parsed.outputFiles[0]!;
  const { imports, exports } = Object.values(parsed.metafile.outputs)[0]!;
  if (Object.values(parsed.metafile.inputs)[0]?.format === 'esm')
    return exports.length > 0 || /(?:^|[;}])export\*/.test(text) ? 'exporting' : 'private';
  return file.endsWith('.js') && imports.length === 0 && !IMPORT_OF_PATTERN.test(text) ? 'classic' : 'private';
}
