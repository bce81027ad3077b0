import assert from 'node:assert/strict';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import { test } from 'node:test';
import { chromium } from 'playwright-core';
import { pageOf } from './pages.ts';

const executablePath = [
  process.env.CHROMIUM,
  '/usr/bin/chromium',
  '/usr/bin/google-chrome',
  chromium.executablePath(),
].find((file) => file && fs.existsSync(file));
const skip = !executablePath && !process.env.CI && 'Chromium is not installed; set CHROMIUM to its path';

const VALUES = [
  `</script><script>hit()</script></style></textarea><!--`,
  `'"\`\\ \${hit()} &quot; %27 é😀`,
  `');hit();('`,
  '\n*/ } p { color: red } /*',
  'javascript:hit()',
  'red; color: red',
];

const SOURCE = `<!doctype html><meta charset="utf-8">
<script>var seen = {}; function hit() { seen.hit = true }</script>
<style>/* \${v} */ p::after { content: "\${v}" } p { --a: \${v}; color: rgb(1, 2, 3) }</style>
<c:forEach items="\${values}" var="v">
  <p title=\${v} style="outline-color: \${v}">\${v}</p><textarea>\${v}</textarea>
  <button onclick="(seen.handler ??= []).push('\${v}')"></button>
  <a class="script" href="javascript:void (seen.link ??= []).push('\${v}')"></a>
  <script>(seen.script ??= []).push(\${v}); (seen.template ??= []).push(\`\${v}\`) // \${v}</script>
  <svg><script>(seen.svg ??= []).push('\${v}')</script></svg>
  <iframe srcdoc="<b>\${v}</b>"></iframe>
  <a class="url" href="\${v}"></a>
</c:forEach>`;

// Runs in the browser.
const READ = `(async () => {
  const all = (selector, read) => Array.from(document.querySelectorAll(selector), read);
  all('button', (button) => button.click());
  for (const [index, link] of document.querySelectorAll('.script').entries()) {
    link.click();
    while (seen.link?.length !== index + 1) await new Promise((resolve) => setTimeout(resolve));
  }
  return {
    texts: {
      ...seen,
      text: all('p', (p) => p.textContent),
      title: all('p', (p) => p.title),
      textarea: all('textarea', (area) => area.value),
      srcdoc: all('iframe', (frame) => frame.contentDocument.body.textContent),
    },
    colors: [...new Set(all('p', (p) => getComputedStyle(p).color))],
    protocols: [...new Set(all('.url', (link) => link.protocol))].sort(),
  };
})()`;

test('Chromium reads every value back as itself and runs none', { skip, timeout: 120_000 }, async (t) => {
  const page = pageOf(SOURCE);
  const server = http.createServer().listen(0, '127.0.0.1');
  t.after(() => server.close().closeAllConnections());
  await once(server, 'listening');
  let html = '';
  server.on('request', (_, response) => response.setHeader('content-type', 'text/html').end(html));
  const browser = await chromium.launch({ executablePath });
  t.after(() => browser.close());
  const tab = await browser.newPage();

  for (const v of VALUES.slice(0, 4)) {
    html = await page({ v, values: VALUES });
    await tab.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    const places = ['handler', 'link', 'script', 'template', 'svg', 'text', 'title', 'textarea', 'srcdoc'];
    assert.deepEqual(await tab.evaluate(READ), {
      texts: Object.fromEntries(places.map((place) => [place, VALUES])),
      colors: ['rgb(1, 2, 3)'],
      protocols: ['about:', 'http:'],
    });
  }
});
