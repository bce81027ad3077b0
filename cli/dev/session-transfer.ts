import type { RunningApp } from '../../runtime/container/hosts/server.ts';
import { relativePath } from '../../runtime/support/files.ts';
import type { ImportModule } from '../../runtime/container/pages/page-loader.ts';
import type { FoundClasses } from '../../runtime/session/codec.ts';
import type { ExportedSessions } from './messages.ts';

interface Running {
  app: RunningApp;
  dir: string;
  importModule: ImportModule;
}

/** Saves an instance under its class's module and export name, so that it comes back as one of the edited class. */
export async function exportSessions(
  { app, dir, importModule }: Running,
  files: Iterable<string>,
): Promise<ExportedSessions> {
  const modules = Array.from(files, (file) => `./${relativePath(dir, file)}`);
  const text = app.exportSessions(await classesIn(modules, importModule));
  return { text, modules: modules.filter((module) => text.includes(keyOf(module))) };
}

export async function importSessions(
  { app, importModule }: Running,
  { text, modules }: ExportedSessions,
): Promise<void> {
  app.importSessions(text, await classesIn(modules, importModule));
}

/** Hexadecimal needs no escaping, so a plain text search finds it in the exported sessions. */
const keyOf = (module: string) => Buffer.from(module).toString('hex');

async function classesIn(modules: string[], importModule: ImportModule): Promise<FoundClasses> {
  const loaded = await Promise.all(modules.map((module) => importModule(module).catch(() => ({}))));
  const entries = loaded.flatMap((exports, index) =>
    Object.entries(exports)
      .filter(([, value]) => typeof value === 'function' && (value as { prototype?: object }).prototype)
      .map(([name, type]) => [`${keyOf(modules[index]!)}#${name}`, type as new () => object] as const),
  );
  return new Map(entries);
}
