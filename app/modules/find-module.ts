// The one resolver of an application's imports. `dev` runs it in the module hooks; `build` and `check` ask those hooks.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { findPackage, isRelative } from '../../compiler/dependency.ts';
import { candidatesFor, folderOf, isInPackage, outerAliases, spellingsOf } from '../../compiler/modules/resolve.ts';
import { moduleNotFound } from '../../compiler/modules/source-error.ts';
import { tsconfigFor } from '../../compiler/modules/tsconfig.ts';
import { isFile } from '../../runtime/support/files.ts';
import { andThen, attempt, type MaybePromise } from '../../runtime/support/maybe-promise.ts';
import { asNodeError } from './revive-error.ts';

export interface Resolved {
  url: string;
  format?: string | null;
  shortCircuit?: boolean;
}

interface Lookup {
  /** Node's own resolution from the importer, with further export conditions. */
  byNode(specifier: string, conditions?: string[]): MaybePromise<Resolved>;
  /** Gets the files that would have changed the answer, had they existed. */
  onMissing(files: string[]): void;
}

type NodeError = NodeJS.ErrnoException & { url?: string };

/** Tries a path or an alias in TypeScript's spellings, then Node's way, and then what else TypeScript would find. */
export function findModule(specifier: string, importer: string, lookup: Lookup): MaybePromise<Resolved> {
  const candidates = candidatesFor(specifier, importer);
  const first = (files: string[]) => {
    const file = files.find(isFile);
    return file === undefined ? undefined : lookup.byNode(pathToFileURL(file).href);
  };
  const { options, problem } = tsconfigFor(folderOf(importer));
  const isPath = isRelative(specifier) || path.isAbsolute(specifier) || specifier.startsWith('file:');

  const ask = (conditions?: string[]) =>
    attempt(
      () =>
        andThen(lookup.byNode(specifier, conditions), (found) => {
          const isOwnFile = specifier.startsWith('#') && !isInPackage(found.url);
          return (isOwnFile ? first(spellingsAt(found.url)) : undefined) ?? found;
        }),
      (error) => {
        // Node says which file `imports`, `exports` or a path within a package led to.
        const { url, message } = error as NodeError;
        const spellings = url ? spellingsAt(url) : mainOf(specifier, importer, message);
        candidates.push(...spellings);
        const found = first(spellings);
        if (!found) throw error;
        return found;
      },
    );

  function giveUp(error: NodeError): MaybePromise<Resolved> {
    const found = first(outerAliases(specifier, importer));
    if (found) return found;
    const isMissing = /MODULE_NOT_FOUND$|DIR_IMPORT$/.test(error.code ?? '');
    if (isMissing) lookup.onMissing(candidates);
    if (problem && !isPath) throw asNodeError(problem, error);
    // Node's message for a missing file within a package says more than ours would.
    if (!isMissing || (!isPath && isInPackage(error.message))) throw error;
    throw asNodeError(moduleNotFound(specifier, importer), error);
  }

  return (
    first(candidates) ??
    attempt(ask, (error) => {
      const { customConditions } = options;
      const fail = () => giveUp(error as NodeError);
      return customConditions ? attempt(() => ask(customConditions), fail) : fail();
    })
  );
}

function spellingsAt(url: string): string[] {
  return url.startsWith('file:') && !/[?#]/.test(url) ? spellingsOf(fileURLToPath(url)) : [];
}

/** The source behind the `main` of an installed package, which Node has looked for as JavaScript. */
function mainOf(name: string, importer: string, message: string): string[] {
  if (!message.startsWith('Cannot find package')) return [];
  const folder = findPackage(name, folderOf(importer));
  const manifest = folder && path.join(folder, 'package.json');
  if (!manifest || !isFile(manifest)) return [];
  const { main = 'index' } = JSON.parse(fs.readFileSync(manifest, 'utf8')) as { main?: string };
  return spellingsOf(path.join(folder, main));
}
