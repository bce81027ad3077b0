import assert from 'node:assert/strict';
import { test } from 'node:test';
import { SecurityHeadersFilter } from 'tspages';
import { createApp } from '../../support/app.ts';
import { startLogged } from '../../support/errors.ts';

const dir = createApp({
  'webapp/a.tsp': `<%@ taglib prefix="t" tagdir="/WEB-INF/tags" %><t:frame><script>a()</script></t:frame>\${raw(param.v)}<!-- <script> -->`,
  'webapp/WEB-INF/tags/frame.tag': '<style>a{}</style><jsp:doBody/>',
});
const guarded = (options?) => ({
  filters: [{ name: 'headers', filter: new SecurityHeadersFilter(options), urlPatterns: ['/*'] }],
});

test("the author's scripts and styles get the request's nonce, and a value's never do", async () => {
  const { get } = await startLogged({ dir, config: guarded() });
  const [first, second] = [await get('/a.tsp?v=<script>b()</script>'), await get('/a.tsp')];
  const nonce = /'nonce-([^']+)'/.exec(first.headers['content-security-policy'] as string)![1]!;
  assert.equal(
    first.body,
    `<style nonce="${nonce}">a{}</style><script nonce="${nonce}">a()</script><script>b()</script><!-- <script> -->`,
  );
  assert.ok(!second.body.includes(nonce));
  assert.equal(first.headers['x-content-type-options'], 'nosniff');
});

test('without the filter, no byte changes', async () => {
  const { get } = await startLogged({ dir, config: {} });
  assert.equal((await get('/a.tsp')).body, '<style>a{}</style><script>a()</script><!-- <script> -->');
});

test('directives replace the defaults, and a wrong one is refused', async () => {
  const { get } = await startLogged({
    dir,
    config: guarded({ contentSecurityPolicy: { 'img-src': ['https:'], 'form-action': null } }),
  });
  const policy = (await get('/a.tsp')).headers['content-security-policy'] as string;
  assert.match(policy, /img-src https:;/);
  assert.doesNotMatch(policy, /form-action/);
  for (const wrong of [{ 'scripts-src': "'self'" }, { 'script-src': 'self' }, { 'img-src': 'a; script-src *' }])
    assert.throws(() => new SecurityHeadersFilter({ contentSecurityPolicy: wrong }), /contentSecurityPolicy/);
});
