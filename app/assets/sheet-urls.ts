import fs from 'node:fs';
import path from 'node:path';
import { unescape } from 'node:querystring';
import type { OnResolveArgs, Plugin, PluginBuild } from 'esbuild';
import { isHiddenPath, isSourcePath } from '../../runtime/container/static/private-files.ts';
import { encodePath } from '../../runtime/http/uri.ts';
import { isFile } from '../../runtime/support/files.ts';

const ELSEWHERE = /^(?:[a-z][\w+.-]*:|\/\/|#|$)/i;
const DECODED = Symbol('a name, and no longer a URL');

/**
 * Resolves a sheet's `url()`s. esbuild would take each for a file's name, with no escapes on the way in or out.
 * `copy` puts a file beside the sheet, and gives its name there.
 */
export function sheetUrls(documentRoot: string, copy: (file: string, bytes: Buffer) => string): Plugin {
  return {
    name: 'sheet-urls',
    setup(builder) {
      builder.onResolve({ filter: /./ }, async (args) => {
        if (args.kind !== 'url-token' || args.pluginData === DECODED || ELSEWHERE.test(args.path)) return undefined;
        const [, url = '', suffix = ''] = /^([^?#]*)(.*)$/s.exec(args.path)!;
        const isFromRoot = url.startsWith('/');
        const name = unescape(url);
        const file = isFromRoot ? path.join(documentRoot, path.posix.normalize(name)) : await find(name, args, builder);
        // What is not under the document root may be a servlet's, so it is left to the browser.
        if (file === null || !isFile(file)) return isFromRoot ? { external: true } : undefined;
        if (isSourcePath(file) || isHiddenPath(path.basename(file), false))
          return { errors: [{ text: `${url} is not a public file` }] };
        return { path: encodePath(copy(file, fs.readFileSync(file))).replaceAll(':', '%3A') + suffix, external: true };
      });
    },
  };
}

/** Beside the sheet, or in a package. */
async function find(name: string, { kind, importer, resolveDir }: OnResolveArgs, builder: PluginBuild) {
  const found = await builder.resolve(name, { kind, importer, resolveDir, pluginData: DECODED });
  return found.namespace === 'file' && !found.external ? found.path : null;
}
