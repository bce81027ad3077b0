import type { Catalogue } from './entry.ts';

export const projectErrors = {
  TSP_SOURCE_ENCODING: {
    message: () => 'This file is not UTF-8, so its text would be garbled. Save it as UTF-8.',
  },
  TSP_TSCONFIG: {
    message: (file: string, problem: string) => `${file} cannot be read: ${problem}. Fix that file.`,
  },
  TSP_BUILD_NEEDS_FILE: {
    message: (file: string) =>
      `The build imports ${file}, which is missing. Install the packages as they were when it was made, or run tspages build again.`,
  },
} satisfies Catalogue;
