import fs from 'node:fs';
import path from 'node:path';
import zlib from 'node:zlib';
import type { Plugin } from 'esbuild';
import { isAssetFile } from '../../compiler/analyze/assets.ts';
import { withHash } from '../../runtime/container/static/assets.ts';
import { versionOfBytes } from '../../runtime/container/static/file-cache.ts';
import { isSourcePath } from '../../runtime/container/static/private-files.ts';
import { saveFile } from '../../runtime/support/files.ts';
import type { Layout } from '../../runtime/support/layout.ts';
import { ASSETS_FOLDER, ASSETS_MANIFEST, ENCODINGS } from './built-assets.ts';
import { bundle, isBundled } from './bundle.ts';

const COMPRESSIBLE = /\.(css|js|json|svg|txt|html?|xml|webmanifest|wasm|ico|ttf|otf|eot|csv)$/;
const COMPRESSORS = { br: zlib.brotliCompressSync, gzip: (bytes: Buffer) => zlib.gzipSync(bytes, { level: 9 }) };

/** Writes the assets that the pages name into a build, and returns the errors. Other files stay as they are in `webapp/`. */
export async function writeAssets(
  layout: Layout,
  paths: string[],
  root: string,
  loadPlugins: () => Promise<readonly Plugin[]>,
): Promise<unknown[]> {
  const errors: unknown[] = [];
  const hashedPaths: Record<string, string> = {};
  const present = paths.filter((webPath) => isAssetFile(webPath, layout));
  const plugins = present.some(isBundled) ? await loadPlugins() : [];
  const write = (hashedPath: string, bytes: Buffer) => {
    const file = path.join(root, ASSETS_FOLDER, hashedPath);
    saveFile(file, bytes);
    for (const [encoding, extension] of COMPRESSIBLE.test(file) ? ENCODINGS : []) {
      const compressed = COMPRESSORS[encoding](bytes);
      if (compressed.length < bytes.length) saveFile(file + extension, compressed);
    }
  };
  for (const webPath of present) {
    if (isBundled(webPath)) {
      const made = await bundle(webPath, { ...layout, plugins, minify: true }).catch(
        (error: unknown) => void errors.push(error),
      );
      if (made) hashedPaths[webPath] = made.hashedPath;
      made?.files.forEach((bytes, hashedPath) => write(hashedPath, bytes));
    } else if (COMPRESSIBLE.test(webPath) && !isSourcePath(webPath)) {
      const bytes = fs.readFileSync(path.join(layout.documentRoot, webPath));
      write((hashedPaths[webPath] = withHash(webPath, versionOfBytes(bytes))), bytes);
    }
  }
  if (present.length > 0) saveFile(path.join(root, ASSETS_MANIFEST), JSON.stringify(hashedPaths));
  return errors;
}
