import { version } from '../../runtime/support/package.ts';

export const SCRIPTS = {
  dev: 'tspages dev',
  check: 'tspages check',
  test: 'tspages test',
  build: 'tspages build',
  start: 'tspages start',
};

const json = (value: object) => `${JSON.stringify(value, null, 2)}\n`;

/** The settings of a new project, for npm, TypeScript, git and the editor. */
export function projectFiles(folderName: string): Record<string, string> {
  const name =
    folderName
      .toLowerCase()
      .match(/[a-z\d]+/g)
      ?.join('-') ?? 'app';
  return {
    'package.json': json({
      name: name === 'tspages' ? 'app' : name,
      private: true,
      type: 'module',
      scripts: SCRIPTS,
      dependencies: { tspages: `^${version()}` },
    }),
    'tsconfig.json': json({
      compilerOptions: {
        target: 'es2023',
        lib: ['es2023', 'esnext.decorators', 'esnext.disposable'],
        module: 'preserve',
        types: ['node'],
        strict: true,
        noEmit: true,
        allowImportingTsExtensions: true,
        isolatedModules: true,
        skipLibCheck: true,
      },
      contentMappers: [{ package: 'tspages' }],
      include: ['tspages.config.ts', 'src', 'test', 'webapp', '.tspages/types'],
    }),
    '.gitignore': 'node_modules/\n.tspages/\n.env\n.env.*\n!.env.example\n',
    // A formatter that takes a page for HTML joins a scriptlet's lines, and so changes what it does.
    '.prettierignore': '*.tsp\n*.tspf\n*.tag\n*.tagf\n*.jsp\n*.jspf\n.tspages/\n',
    '.vscode/settings.json': json({
      'files.associations': { '*.tsp': 'tspages', '*.tspf': 'tspages', '*.tag': 'tspages' },
    }),
  };
}
