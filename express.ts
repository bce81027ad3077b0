import type { IncomingMessage } from 'node:http';
import path from 'node:path';
import { relativePath } from './runtime/support/files.ts';
import { isPagePath } from './runtime/support/layout.ts';
import { folderRenderer, type RendererOptions } from './app/create-renderer.ts';
import type { Renderer } from './views/renderer.ts';

/** What `app.engine` takes. */
export type ViewEngine = (file: string, options: object, callback: (error: unknown, html?: string) => void) => void;

/** What Express adds to the model. */
interface ExpressOptions {
  settings?: { views?: string | string[] };
  cache?: boolean;
  _locals?: object;
  [REQUEST]?: IncomingMessage & { originalUrl?: string };
}

/** A string, because Express 4 does not copy symbols from `res.locals`. */
const REQUEST = 'tspages.request';

/**
 * Makes a view engine for Express. The `views` folder is the document root; `reload` follows `view cache` unless given.
 *
 * @example
 * app.engine('tsp', engine());
 * app.set('view engine', 'tsp');
 */
export function engine(options: RendererOptions = {}): ViewEngine {
  const renderers = new Map<string, Renderer>();

  async function render(file: string, given: ExpressOptions): Promise<string> {
    const { settings, cache, _locals, [REQUEST]: req, ...model } = given;
    const folders = [settings?.views ?? []].flat().map((folder) => path.resolve(folder));
    const root = folders.find((folder) => file.startsWith(path.join(folder, path.sep))) ?? path.dirname(file);
    const extension = isPagePath(file) ? undefined : path.extname(file);
    const pageFolders = { roots: [...new Set([root, ...folders])], extension };
    const key = JSON.stringify(pageFolders);
    if (!renderers.has(key)) renderers.set(key, folderRenderer(pageFolders, { reload: !cache, ...options }));
    const page = relativePath(root, file);
    return renderers.get(key)!.render(page, model, { url: req?.originalUrl ?? req?.url, headers: req?.headers });
  }

  return (file, given, callback) => void render(file, given).then((html) => callback(null, html), callback);
}

/** Middleware that lets pages read `param`, `header`, `cookie` and the request's languages. */
export function exposeRequest(request: IncomingMessage, response: { locals: object }, next: () => void): void {
  Object.assign(response.locals, { [REQUEST]: request });
  next();
}
