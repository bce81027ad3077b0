import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { createFolder, runCli, serve } from '../support/app.ts';
import { send } from '../support/http.ts';
import { copySample, DEMO, sampleDir, tokenIn } from './support.ts';

test('passes check, and every page declares its model', async () => {
  const { status, output } = await runCli(['check', sampleDir]);
  assert.equal(status, 0, output);

  const webapp = path.join(sampleDir, 'webapp');
  const pages = fs.readdirSync(webapp, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.tsp'));
  assert.ok(pages.length > 0);
  for (const page of pages) assert.match(fs.readFileSync(path.join(webapp, page), 'utf8'), /<%@ model /, page);
});

test('runs from a build with no sources, under a context path, and keeps its data over a restart', async (t) => {
  const dir = copySample();
  const config = path.join(dir, 'tspages.config.ts');
  fs.writeFileSync(config, fs.readFileSync(config, 'utf8').replace('defineApp({', "$& contextPath: '/town',"));
  const built = await runCli(['build', dir]);
  assert.equal(built.status, 0, built.output);
  for (const name of ['src', 'webapp', 'tspages.config.ts']) fs.rmSync(path.join(dir, name), { recursive: true });

  const password = 'set by the environment';
  const env = { LIBRARY_DATA: createFolder(), LIBRARY_PASSWORD: password };
  let server = await serve('start', dir, [], env);
  t.after(() => server.stop());
  const jar = new Map<string, string>();
  const get = (target: string) => send(server.port, `/town${target}`, { jar });
  const submit = async (target: string, fields: Record<string, string>) => {
    const body = String(new URLSearchParams({ ...fields, _csrf: tokenIn((await get(target)).body) }));
    const headers = { 'content-type': 'application/x-www-form-urlencoded' };
    return send(server.port, `/town${target}`, { method: 'POST', headers, body, jar });
  };

  assert.ok(!(await get('/sign-in')).body.includes(DEMO.password));
  assert.equal((await get('/staff/loans')).headers.location, '/town/sign-in?next=%2Ftown%2Fstaff%2Floans');
  assert.equal((await submit('/sign-in', DEMO)).status, 422);
  assert.equal(
    (await submit('/sign-in?next=/town/staff/loans', { ...DEMO, password })).headers.location,
    '/town/staff/loans',
  );
  const book = { title: 'Kidnapped', author: 'Robert Louis Stevenson', year: '1886', genre: 'adventure' };
  assert.equal((await submit('/staff/books/new', book)).headers.location, '/town/books/34');

  assert.equal(await server.stop(), 0);
  server = await serve('start', dir, [], env);
  assert.match((await get('/books/34?lang=de')).body, /<h1>Kidnapped<\/h1>[^]*Verfügbar/);
  for (const target of ['/', '/books/34', '/statistics', '/staff/loans', '/staff/books/34', '/staff/books/34/lend']) {
    const { status, body } = await get(target);
    assert.equal(status, 200, target);
    assert.doesNotMatch(body, /(href|src|action|data-results)="(?!\/town\/|\?)/, target);
  }
});
