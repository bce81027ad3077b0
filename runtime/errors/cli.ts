import type { Catalogue } from './entry.ts';

export const cliErrors = {
  TSP_SOURCE_SYNTAX: {
    message: (problem: string) => problem,
  },
  TSP_MODULE_NOT_FOUND: {
    message: (specifier: string) =>
      /^\.{0,2}\//.test(specifier)
        ? `Cannot find the module '${specifier}'. Check its path and letter case.`
        : `Cannot find the package '${specifier}'. Check its name, or install it with npm.`,
  },
} satisfies Catalogue;
