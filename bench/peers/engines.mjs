// Each engine in its fastest production set-up, with escaping on.
// `open(folder)` gives a function from a page's name to its render function. A render gives UTF-8 bytes.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

const here = import.meta.dirname;
const require = createRequire(import.meta.url);
const toBytes = (render) => (model) => Buffer.from(render(model));

/** `toText` makes a function that gives text out of a page's component. */
const jsxEngine = (name, jsxImportSource, toText) => ({
  folder: path.join(here, name),
  page: (page) => `${page}.jsx`,
  open: (folder) => (page) => {
    const { outputFiles } = require('esbuild').buildSync({
      entryPoints: [path.join(folder, page)],
      bundle: true,
      packages: 'external',
      format: 'cjs',
      jsx: 'automatic',
      jsxImportSource,
      write: false,
    });
    const module = {};
    require('node:vm').compileFunction(outputFiles[0].text, ['module', 'require'])(module, require);
    return toBytes(toText(module.exports.default));
  },
});

export const ENGINES = {
  tspages: {
    folder: path.join(here, '../app/webapp'),
    page: (name) => `WEB-INF/pages/${name}.tsp`,
    async open(folder) {
      const { createRenderer } = await import('../../dist/views.js');
      const renderer = createRenderer(folder, { reload: false });
      return (page) => (model) => renderer.bytes(page, model);
    },
  },
  Eta: {
    folder: path.join(here, 'eta'),
    page: (name) => `${name}.eta`,
    async open(folder) {
      const { Eta } = await import('eta');
      const eta = new Eta({ views: folder, cache: true });
      return (page) => toBytes((model) => eta.render(`./${page}`, model));
    },
  },
  Pug: {
    folder: path.join(here, 'pug'),
    page: (name) => `${name}.pug`,
    open: (folder) => (page) =>
      toBytes(require('pug').compileFile(path.join(folder, page), { self: true, compileDebug: false })),
  },
  EJS: {
    folder: path.join(here, 'ejs'),
    page: (name) => `${name}.ejs`,
    async open(folder) {
      const { default: ejs } = await import('ejs');
      return (page) => {
        const filename = path.join(folder, page);
        return toBytes(
          ejs.compile(fs.readFileSync(filename, 'utf8'), { filename, cache: true, strict: true, compileDebug: false }),
        );
      };
    },
  },
  Handlebars: {
    folder: path.join(here, 'handlebars'),
    page: (name) => `${name}.hbs`,
    open(folder) {
      const handlebars = require('handlebars');
      const options = { knownHelpersOnly: true, preventIndent: true };
      const compile = (page) => handlebars.compile(fs.readFileSync(path.join(folder, page), 'utf8'), options);
      for (const name of ['layout', 'row']) handlebars.registerPartial(name, compile(`${name}.hbs`));
      return (page) => toBytes(compile(page));
    },
  },
  Marko: {
    folder: path.join(here, 'marko'),
    page: (name) => `${name}.marko`,
    open(folder) {
      fs.symlinkSync(path.join(here, '../node_modules'), path.join(folder, 'node_modules'), 'junction');
      // Marko looks for its parts from the working folder.
      process.chdir(path.join(here, '..'));
      require('@marko/compiler/register')({ optimize: true, sourceMaps: false });
      return (page) => {
        const { default: template } = require(path.join(folder, page));
        return toBytes((model) => template.renderToString(model));
      };
    },
  },
  '@kitajs/html': jsxEngine('kita', '@kitajs/html', (Page) => Page),
  'Hono JSX': jsxEngine('hono', 'hono/jsx', (Page) => (model) => Page(model).toString().valueOf()),
};
