// Under a small heap, visitors who send large forms cannot end the process.
import assert from 'node:assert/strict';
import { before, test } from 'node:test';
import { weighEach } from '../../../runtime/session/weigh.ts';
import { createApp, runCli, serve } from '../../support/app.ts';
import { send } from '../../support/http.ts';

const dir = createApp({
  'webapp/keep.tsp': '<% session.setAttribute("kept", { text: request.getParameter("text") }) %>',
  'webapp/locale.tsp': '<fmt:setLocale value="${param.text}"/><fmt:formatNumber value="1"/>',
  'webapp/get.tsp': '${kept.text}',
});
before(async () => assert.equal((await runCli(['build', dir])).status, 0));

const MEGABYTE = 'x'.repeat(1_000_000);
const headers = { 'content-type': 'application/x-www-form-urlencoded' };

async function flood(target, bodyOf) {
  const server = await serve('start', dir, [], { NODE_OPTIONS: '--max-old-space-size=96' });
  const jar = new Map();
  await send(server.port, '/keep.tsp?text=early', { jar });
  for (let n = 0; n < 300; n++) await send(server.port, target, { method: 'POST', headers, body: bodyOf(n) });
  assert.equal((await send(server.port, '/get.tsp', { jar })).body, 'early');
  await server.stop('SIGKILL');
  return server.output();
}

test('a short parameter that is kept does not keep its body', async () => {
  const body = (n) => `text=en-US-x-visitor-${n}&rest=${MEGABYTE}`;
  assert.doesNotMatch(await flood('/keep.tsp', body), /filling the heap/);
  await flood('/locale.tsp', body);
});

test('when sessions fill the heap the largest are ended, and a small old one stays', async () => {
  assert.match(await flood('/keep.tsp', (n) => `text=${n}${MEGABYTE}`), /Sessions were filling the heap/);
});

test('what sessions share weighs on none of them, and no getter runs', () => {
  const catalogue = { text: MEGABYTE };
  const trap = Object.defineProperty({}, 'a', { enumerable: true, get: () => assert.fail('a getter ran') });
  const weights = weighEach([{ catalogue }, { catalogue, trap }, new Map([['own', [Buffer.alloc(1_000_000)]]])]);
  assert.deepEqual(
    weights.map((weight) => Math.round(weight / 1e6)),
    [0, 0, 1],
  );
});
