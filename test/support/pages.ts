// Renders pages from a scratch folder, with no server.
import assert from 'node:assert/strict';
import path from 'node:path';
import { CompileError } from 'tspages/compiler';
import { createRenderer, type RendererOptions } from 'tspages/views';
import { createFolder, type Files } from './app.ts';

export const TAGS = '<%@ taglib prefix="t" tagdir="/tags" %>';

/** `files` may be just the text of `page.tsp`. */
export function openPages(files: string | Files, options: RendererOptions = {}) {
  const dir = createFolder(typeof files === 'string' ? { 'page.tsp': files } : files);
  const log: string[] = [];
  const note = (_fields: object, message: string) => void log.push(message);
  const renderer = createRenderer(dir, { logger: { debug: note, info: note, warn: note, error: note }, ...options });
  return { dir, log, ...renderer };
}

export function render(files: string | Files, model = {}, options: RendererOptions = {}) {
  return openPages(files, options).render('page.tsp', model);
}

/** What rendering throws, and the author's position in it as `file:line:column`. */
export async function failureOf(files: string | Files, model = {}, options: RendererOptions = {}) {
  const pages = openPages(files, options);
  const error = await pages.render('page.tsp', model).then(
    (text) => assert.fail(`rendered: ${text}`),
    (thrown: CompileError) => thrown,
  );
  const frames = [...error.stack!.matchAll(/^ +at (?:.*? \()?(.+\.(?:tspf?|tag)):(\d+:\d+)/gm)];
  const positions = frames.map(([, file, at]) => `${path.relative(pages.dir, file!).replaceAll(path.sep, '/')}:${at}`);
  return { error, code: error.code, at: positions[0], positions, report: () => error.describe(pages.dir) };
}
