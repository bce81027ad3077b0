import type { Catalogue } from './entry.ts';

export const projectErrors = {
  TSP_SOURCE_ENCODING: {
    message: () => 'This file is not UTF-8, so its text would be garbled. Save it as UTF-8.',
  },
  TSP_TSCONFIG: {
    message: (file: string, problem: string) => `${file} cannot be read: ${problem}. Fix that file.`,
  },
  TSP_ENV_FILE: {
    message: (file: string, problem: string) => `The variables in ${file} cannot be read: ${problem}.`,
  },
  TSP_STANDALONE: {
    message: (folder: string, problem: string) => `A standalone folder cannot be written to ${folder}: ${problem}.`,
  },
  TSP_NEEDS_NODE: {
    message: (command: string, runtime: string) =>
      `tspages ${command} needs Node. On ${runtime}, only a finished build can be started.`,
  },
  TSP_ASSET_NOT_FOUND: {
    message: (path: string) =>
      `The asset ${path} is not a public file under webapp/. Give its path from there, such as '/js/app.ts'.`,
  },
  TSP_ASSET_BUNDLE: { message: (path: string, problem: string) => `${path} cannot be bundled: ${problem}` },
  TSP_BUILD_NEEDS_FILE: {
    message: (file: string) =>
      `The build imports ${file}, which is missing. Install the packages as they were when it was made, or run tspages build again.`,
  },
} satisfies Catalogue;
