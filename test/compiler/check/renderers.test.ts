import assert from 'node:assert/strict';
import { test } from 'node:test';
import { check } from './support.ts';

const MISTAKES = [
  "mail.render('welcom.tsp', { user });",
  "mail.render('welcome.tsp');",
  "mail.render('welcome.tsp', { user: { name: 1 } });",
  "mail.bytes('/welcome.tsp#none', { user });",
  "mail.stream('welcome.tsp#top', {});",
  "own.render('/WEB-INF/receipt.tsp', { total: 'one' });",
];
const NEAR_MISSES = [
  "mail.render('welcome.tsp', { user }, { locale: 'de' });",
  "mail.render('./welcome.tsp', { user });",
  "mail.render('plain.tsp'); mail.render('plain.tsp', { any: 1 });",
  'mail.render(name, {}); mail.render(`${name}.tsp`, {});',
  "createRenderer(name).render('other.tsp'); createRenderer('/not/here').render('other.tsp');",
  "own.render('WEB-INF/receipt.tsp', { total: 1 });",
  'export const plain: Renderer[] = [mail, own];',
  "mail.render('welcom.tsp', { user }); // tspages-ignore",
];

test("a renderer's pages and models are checked, as warnings", async () => {
  const head = `import type { ServletContext } from 'tspages'; import { createRenderer, type Renderer } from 'tspages/views';
    declare const name: string, context: ServletContext; const user = { name }, mail = createRenderer('mail'), own = createRenderer(context);`;
  const { reports, output } = await check({
    'src/user.ts': 'export interface User { name: string }',
    'mail/welcome.tsp': `<%! import type { User } from '../src/user.ts'; %><%@ model { user: User } %><tsp:fragment name="top"/>`,
    'mail/plain.tsp': '',
    'webapp/WEB-INF/receipt.tsp': '<%@ model { total: number } %>',
    'src/send.ts': [head, ...MISTAKES, ...NEAR_MISSES, '', "mail.render('plain.tsp', { a: Math.abs(name) });"].join(
      '\n',
    ),
  });
  assert.deepEqual(
    reports.map(({ place, severity }) => `${place.split(':')[1]} ${severity}`).sort(),
    [...MISTAKES.map((_, index) => `${index + 3} warning`), `${MISTAKES.length + NEAR_MISSES.length + 4} error`].sort(),
    output,
  );
});
