// One engine in a process of its own. It answers each message with the time of one render, or with its output.
import { ENGINES } from '../peers/engines.mjs';
import { catalogueOf } from './catalogue.mjs';
import { OTHER_PAGES, otherModel, writeOtherPages } from './other-pages.mjs';
import { scratchFolder } from './processes.mjs';

const [name, history] = process.argv.slice(2);
const engine = ENGINES[name];
const folder = scratchFolder(engine.folder);
if (history) writeOtherPages(folder, engine.page);
const rendererOf = await engine.open(folder);
for (let index = 0; history && index < OTHER_PAGES; index++) {
  const [render, model] = [rendererOf(engine.page(`other${index}`)), otherModel(index)];
  for (let round = 0; round < 100; round++) await render(model);
}

const renderers = new Map();
process.on('message', async ({ page, rows, seconds }) => {
  if (!renderers.has(page)) renderers.set(page, rendererOf(engine.page(page)));
  const [render, model] = [renderers.get(page), catalogueOf(rows)];
  if (seconds === undefined) return process.send(String(await render(model)));
  const batch = Math.ceil(1000 / rows);
  const startedAt = performance.now();
  let count = 0;
  for (; performance.now() - startedAt < seconds * 1000; count += batch) {
    for (let index = 0; index < batch; index++) {
      // Only an engine that gives a promise pays for one.
      const bytes = render(model);
      if (bytes instanceof Promise) await bytes;
    }
  }
  process.send(((performance.now() - startedAt) * 1000) / count);
});
process.on('disconnect', () => process.exit());
process.send('ready');
