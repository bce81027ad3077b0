import path from 'node:path';
import manifest from '../../package.json' with { type: 'json' };

/** What users import. Only generated pages import tspages/internal, and they are compiled again for each version. */
export const entryPoints = Object.entries(manifest.exports).flatMap(([subpath, target]) =>
  typeof target === 'string' || subpath.startsWith('./internal')
    ? []
    : [{ name: path.posix.join('tspages', subpath), types: path.posix.normalize(target.types) }],
);
