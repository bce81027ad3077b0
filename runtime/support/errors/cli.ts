import type { Catalogue } from './entry.ts';

export const cliErrors = {
  TSP_USAGE: {
    message: (problem: string, command: string) => `${problem} See: tspages ${command && `${command} `}--help`,
  },
  TSP_NO_FOLDER: {
    message: (dir: string) => `There is no folder ${dir}. To start an application there, run: tspages init ${dir}`,
  },
  TSP_NO_WEBAPP: {
    message: (dir: string, javaWebapp?: string) =>
      `An application with a configuration keeps its pages and static files in webapp/. ${javaWebapp ? `Move ${javaWebapp}/ to` : 'Create'} that folder in ${dir}.`,
  },
  TSP_NO_CONFIG_EXPORT: {
    message: (file: string) => `${file} must export its settings: export default defineApp({ … })`,
  },
  TSP_SOURCE_SYNTAX: {
    message: (problem: string) => problem,
  },
  TSP_MODULE_NOT_FOUND: {
    message: (specifier: string) =>
      /^(\.{0,2}|tspages)\//.test(specifier)
        ? `Cannot find the module '${specifier}'. Check its path and letter case.`
        : `Cannot find the package '${specifier}'. Check its name, or install it with npm.`,
  },
  TSP_EXPORT_NOT_FOUND: {
    message: (name: string, specifier: string, advice: string) => `'${specifier}' does not export ${name}. ${advice}`,
  },
  TSP_NO_BUILD: {
    message: (dir: string) => `There is no build in ${dir}. Run tspages build first.`,
  },
  TSP_BUILD_DAMAGED: {
    message: (file: string) => `The build is incomplete: ${file} is missing or damaged. Run tspages build again.`,
  },
  TSP_BUILD_VERSION: {
    message: (builtBy: string, running: string) =>
      `This build was made by tspages ${builtBy}, and tspages ${running} cannot run it. Run tspages build again.`,
  },
  TSP_NOT_IN_BUILD: {
    message: (what: string) =>
      `${what} is not in the build, which holds the configuration, what it and the pages import, and the decorated classes under src/.`,
  },
  TSP_FILES_EXIST: {
    message: (dir: string, files: string[]) =>
      `Nothing was written, because ${dir} already has ${files.join(', ')}. Choose another folder.`,
  },
  TSP_MIGRATE: { message: (source: string, problem: string) => `${source} cannot be migrated: ${problem}.` },
  TSP_APP_EXITED: {
    message: (how: string) => `The application's process ended by itself, with ${how}.`,
  },
  TSP_TYPESCRIPT_ENDED: {
    message: () =>
      'TypeScript ended before it had checked the application. It may have run out of memory or been killed. Run tspages check again.',
  },
  TSP_TOO_MANY_REDIRECTS: {
    message: (url: string, count: number) => `${url} was still redirecting after ${count} redirects.`,
  },
} satisfies Catalogue;
