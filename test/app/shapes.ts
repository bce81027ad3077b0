// Ways in which real projects are laid out. Each has a `src/main.ts` whose export `answer` gives `expected`.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { install, projectRoot, type Files } from '../support/app.ts';

export interface Shape {
  files: Files;
  expected: string;
  /** The application's folder, in a workspace. */
  app?: string;
  prepare?(root: string): void;
}

const json = (value: unknown) => JSON.stringify(value, null, 2);
const OPTIONS = {
  strict: true,
  module: 'preserve',
  target: 'es2022',
  allowImportingTsExtensions: true,
  noEmit: true,
  skipLibCheck: true,
};
const tsconfig = (options = {}, rest = {}) => json({ ...rest, compilerOptions: { ...OPTIONS, ...options } });
const importing = (specifier: string) => `import { word } from '${specifier}';\nexport const answer = () => word;`;
const WORD = "export const word: string = 'found';";

function workspace(version: string): Files {
  const manifest = (name: string, rest: object) => json({ name, version: '1.0.0', type: 'module', ...rest });
  return {
    'package.json': json({ private: true, workspaces: ['apps/*', 'packages/*'] }),
    'pnpm-workspace.yaml': "packages: ['apps/*', 'packages/*']",
    'apps/web/package.json': manifest('web', { dependencies: { '@shop/core': version } }),
    'apps/web/src/main.ts': importing('@shop/core'),
    'packages/core/package.json': manifest('@shop/core', {
      exports: './index.ts',
      dependencies: { shout: 'file:../../vendor/shout' },
    }),
    'packages/core/index.ts': "import { shout } from 'shout';\nexport const word: string = shout('found');",
    'vendor/shout/package.json': manifest('shout', { exports: './index.js' }),
    'vendor/shout/index.js': 'export const shout = (text) => text.toUpperCase();',
    'vendor/shout/index.d.ts': 'export declare function shout(text: string): string;',
  };
}

export const shapes: Record<string, Shape> = {
  'an npm workspace': {
    files: workspace('*'),
    app: 'apps/web',
    prepare: (cwd) => execFileSync('npm', ['install', '--offline', '--no-audit', '--install-links'], { cwd }),
    expected: 'FOUND',
  },
  'a pnpm workspace': {
    files: workspace('workspace:*'),
    app: 'apps/web',
    prepare(cwd) {
      const pnpm = path.join(projectRoot, 'node_modules/pnpm/bin/pnpm.cjs');
      execFileSync(process.execPath, [pnpm, 'install', '--offline', '--no-frozen-lockfile', '--store-dir', '.store'], {
        cwd,
      });
    },
    expected: 'FOUND',
  },
  'a generated CommonJS client that reads a file beside itself': {
    files: {
      'src/main.ts': importing('./client/index.cjs'),
      'src/client/index.cjs':
        "exports.word = require('node:fs').readFileSync(require('node:path').join(__dirname, 'schema.txt'), 'utf8');",
      'src/client/index.d.cts': 'export declare const word: string;',
      'src/client/schema.txt': 'model Book',
    },
    expected: 'model Book',
  },
  'paths with ${configDir}, from a package among extends': {
    files: {
      'tsconfig.json': tsconfig({}, { extends: ['./none.json', '@shop/tsconfig/base.json'] }),
      'none.json': '{}',
      'node_modules/@shop/tsconfig/package.json': json({ name: '@shop/tsconfig' }),
      'node_modules/@shop/tsconfig/base.json': json({ compilerOptions: { paths: { '@/*': ['${configDir}/src/*'] } } }),
      'src/main.ts': importing('@/word'),
      'src/word.ts': WORD,
    },
    expected: 'found',
  },
  'imports that name .js and lead to .ts': {
    files: {
      'package.json': json({ type: 'module', imports: { '#lib/*': './src/*.js' } }),
      'src/main.ts': importing('#lib/word'),
      'src/word.ts': WORD,
    },
    expected: 'found',
  },
  'a tsconfig.json in UTF-16': {
    files: {
      'tsconfig.json': Buffer.from(`\ufeff${tsconfig({ paths: { '~/*': ['./src/*'] } })}`, 'utf16le'),
      'src/main.ts': importing('~/word'),
      'src/word.ts': WORD,
    },
    expected: 'found',
  },
  "Node's answers about modules": {
    files: {
      'src/main.ts': `export async function answer() {
        const name = 'not-installed';
        const code = await import(name).catch((error: { code: string }) => error.code);
        return code + ' ' + import.meta.resolve('fs');
      }`,
    },
    expected: 'ERR_MODULE_NOT_FOUND node:fs',
  },
  "TypeORM's entities beside a controller, under experimentalDecorators": {
    files: {
      'tsconfig.json': tsconfig({ experimentalDecorators: true }),
      'src/main.ts': `import { Column, Entity, getMetadataArgsStorage, PrimaryGeneratedColumn } from 'typeorm';
        import { Controller, GetMapping } from 'tspages/mvc';
        @Entity() class Book { @PrimaryGeneratedColumn() id!: number; @Column('text') title!: string; }
        @Controller() export class Books { @GetMapping('/books') list() { return 'books'; } }
        export const answer = () => getMetadataArgsStorage().filterColumns(Book).map((column) => column.propertyName).join();`,
    },
    prepare: (root) => install(root, 'typeorm'),
    expected: 'id,title',
  },
  "TypeORM's column types, read from emitDecoratorMetadata": {
    files: {
      'tsconfig.json': tsconfig({ experimentalDecorators: true, emitDecoratorMetadata: true }),
      'src/main.ts': `import { Column, Entity, getMetadataArgsStorage } from 'typeorm';
        @Entity() class Book { @Column() pages!: number; @Column() title!: string; }
        export const answer = () => getMetadataArgsStorage().filterColumns(Book).map(({ options }) => (options.type as Function).name).join();`,
    },
    prepare: (root) => install(root, 'typeorm'),
    expected: 'Number,String',
  },
  'message bundles behind a link': {
    files: {
      'translations/messages.properties': 'hello=Servus',
      'webapp/WEB-INF/hello.tsp':
        '<%@ taglib prefix="fmt" uri="jakarta.tags.fmt" %><fmt:setBundle basename="messages"/><fmt:message key="hello"/>',
      'src/main.ts': `import type { HttpServletRequest, HttpServletResponse } from 'tspages';
        export const answer = (request: HttpServletRequest, response: HttpServletResponse) =>
          request.getRequestDispatcher('/WEB-INF/hello.tsp')!.forward(request, response);`,
    },
    prepare: (root) =>
      fs.symlinkSync(path.join(root, 'translations'), path.join(root, 'webapp/WEB-INF/i18n'), 'junction'),
    expected: 'Servus',
  },
};
