import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { sessionFile } from '../../../runtime/session/session-file.ts';
import { createFolder } from '../../support/app.ts';
import { startManager } from './support/manager.ts';
import { Cart, Money } from './support/values.ts';

const newFile = () => sessionFile(createFolder(), 'localhost', '');
const siblingsOf = (file: string) => fs.readdirSync(path.dirname(file));
const savedBeside = (file: string) => path.join(path.dirname(file), siblingsOf(file)[0]);

test('a stop saves for the owner only, and the next start loads and removes the file', async () => {
  const file = newFile();
  const first = await startManager({}, { file, listeners: [{ sessionDestroyed: () => assert.fail() }] });
  const id = await first.create({ user: 'Ann', cart: new Cart(), callback: () => 1 });
  await first.create({ cart: new Cart() });
  await first.manager.stop();
  if (process.platform !== 'win32') assert.equal(fs.statSync(savedBeside(file)).mode & 0o777, 0o600);
  assert.deepEqual(
    first.log.map((line) => /"(\w+)" cannot be stored/.exec(line)?.[1]),
    ['cart', 'callback'],
  );

  const second = await startManager({}, { file });
  assert.deepEqual(await second.read(id), { user: 'Ann' });
  assert.deepEqual(siblingsOf(file), []);
});

test('a session that timed out while the server was stopped is gone', async (t) => {
  t.mock.timers.enable({ apis: ['Date'] });
  const file = newFile();
  const first = await startManager({}, { file });
  const id = await first.create();
  await first.manager.stop();
  t.mock.timers.tick(1800_000);
  assert.equal(await (await startManager({}, { file })).read(id), null);
});

test('a damaged file is set aside and reported, and its whole sessions are kept', async () => {
  const damages: [(text: string) => string, RegExp, object | null][] = [
    [(text) => text.slice(0, -20), /only 1 of its 2 sessions/, { n: 1 }],
    [() => '', /empty/, null],
    [() => '\0\0\0', /heading/, null],
    [(text) => text.replace('sessions/1', 'sessions/9'), /later one/, null],
  ];
  for (const [damage, reason, survivor] of damages) {
    const file = newFile();
    const first = await startManager({}, { file });
    const id = await first.create({ n: 1 });
    await first.create({ n: 2 });
    await first.manager.stop();
    fs.writeFileSync(savedBeside(file), damage(fs.readFileSync(savedBeside(file), 'utf8')));

    const second = await startManager({}, { file });
    assert.deepEqual(await second.read(id), survivor);
    assert.match(second.log.join(), reason);
    assert.match(siblingsOf(file).join(), /^[^,]+\.damaged$/);
  }
});

test('where nothing can be written, a stop says so and ends the sessions', async () => {
  const file = sessionFile(createFolder({ '.tspages': 'a file, not a folder' }), 'localhost', '');
  const destroyed: unknown[] = [];
  const { manager, create, log } = await startManager(
    {},
    { file, listeners: [{ sessionDestroyed: (event) => void destroyed.push(event) }] },
  );
  await create();
  await manager.stop();
  assert.match(log.join(), /Sessions were not saved.*session\.persist/);
  assert.equal(destroyed.length, 1);
});

test('persist: false writes nothing', async () => {
  const file = newFile();
  const { manager, create } = await startManager({ persist: false }, { file });
  await create();
  await manager.stop();
  assert.equal(fs.existsSync(file), false);
});

test('an export carries instances that were not registered, and the old manager then lets go quietly', async () => {
  const file = newFile();
  const old = await startManager({}, { file, listeners: [{ sessionDestroyed: () => assert.fail() }] });
  const id = await old.create({ cart: new Cart(), price: new Money(3) });
  const found = new Map(Object.entries({ Cart, Money }));
  const text = old.manager.exportSessions(found);
  await old.manager.stop();
  assert.equal(fs.existsSync(file), false);
  assert.match(old.log.join(), /^[^.]*"price" holds an instance of Money.*session\.classes\.$/);

  const next = await startManager();
  next.manager.importSessions(text, found);
  assert.deepEqual(await next.read(id), { cart: new Cart(), price: { cents: 3 } });
});

test('a line separator in the name of an attribute does not split its session', async () => {
  const file = newFile();
  const attributes = { 'a\u2028b\u2029': 'c\u2028' };
  const first = await startManager({}, { file });
  const id = await first.create(attributes);
  await first.manager.stop();
  assert.deepEqual(await (await startManager({}, { file })).read(id), attributes);
});
