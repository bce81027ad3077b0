// Compiles the translated templates in a scratch folder, and marks their faults until they build.
import fs from 'node:fs';
import path from 'node:path';
import { buildPages } from '../../compiler/load/build-pages.ts';
import type { PageOptions } from '../../runtime/container/pages/page-loader.ts';
import { relativePath, saveFile } from '../../runtime/support/files.ts';
import { JAVA_SUPPORT } from './files/java-support.ts';
import { markFault, type Fault } from './mark-errors.ts';
import { SUPPORT_MODULE, SUPPORT_PRELUDE, supportImport } from './pages.ts';
import type { Template, Templates } from './templates.ts';
import type { Todo } from './todo.ts';

/** A compilation shows one error of a page. After so many, the rest of the page is given up. */
const ROUNDS = 12;

interface Draft {
  readonly templates: Templates;
  /** The text of each template, which gets the markers. */
  readonly texts: Map<string, string>;
  readonly options: PageOptions;
  readonly scratch: string;
}

const callsSupport = (text: string) => /\bjava\.\w+[(,)]/.test(text);

/** Puts the templates into `files`, with the support module if one of them calls it, and gives the `pages` setting. */
export async function compileAndMark(
  draft: Draft,
  files: Map<string, string | Buffer>,
  todos: Todo[],
): Promise<PageOptions> {
  const { templates, texts, options, scratch } = draft;
  const support = new Map([
    [`webapp${SUPPORT_MODULE}`, JAVA_SUPPORT],
    [`webapp${SUPPORT_PRELUDE}`, supportImport(SUPPORT_PRELUDE)],
  ]);
  const withSupport = { ...options, preludes: [SUPPORT_PRELUDE, ...(options.preludes ?? [])] };
  for (const [name, content] of [...files, ...support]) saveFile(path.join(scratch, name), content);

  for (let round = 0; round < ROUNDS * 2; round++) {
    for (const template of templates.all) {
      const [name, bytes] = [`webapp${template.path}`, bytesOf(template, draft)];
      files.set(name, bytes);
      saveFile(path.join(scratch, name), bytes);
    }
    const faults = await faultsOf({ ...draft, options: withSupport });
    if (faults.length === 0) break;
    for (const fault of faults) texts.set(fault.file, markFault(texts.get(fault.file)!, fault, round >= ROUNDS, todos));
  }

  if (![...texts.values()].some(callsSupport)) return options;
  for (const [name, content] of support) files.set(name, content);
  return withSupport;
}

/** Preludes do not reach tag files, so those import the support module themselves. */
function bytesOf(template: Template, { templates, texts }: Draft): Buffer {
  const { path: name, charset } = template;
  const imports =
    name.endsWith('.tag') && templates.unitOf(template).some((each) => callsSupport(texts.get(each.path)!));
  return charset.encode(texts.get(name)! + (imports ? supportImport(name) : ''), true);
}

/** At most one of each template. */
async function faultsOf({ texts, options, scratch }: Draft): Promise<Fault[]> {
  const [documentRoot, outDir] = [path.join(scratch, 'webapp'), path.join(scratch, '.tspages')];
  fs.rmSync(outDir, { recursive: true, force: true });
  const { errors } = await buildPages({ dir: scratch, documentRoot, outDir, options });
  const byFile = new Map(errors.map((error) => [`/${relativePath(documentRoot, error.file)}`, error]));
  return [...byFile].flatMap(([file, { span, code, message }]) => {
    const text = texts.get(file);
    return text === undefined ? [] : { file, offset: span.start + Number(text.startsWith('\ufeff')), code, message };
  });
}
