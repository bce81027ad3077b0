import assert from 'node:assert/strict';
import { test } from 'node:test';
import { openPages } from '../../support/pages.ts';
import { check } from './support.ts';

const MISTAKES = [
  '<input type="date" value="${due}">',
  '<input min="${due}" name="${text}" type=datetime-local>',
  '<time datetime="<c:out value=\'${maybe}\'/>">',
];
const NEAR_MISSES = [
  '<input type="date" value="${text}">',
  '<input type="date" value="${loose}">',
  '<input type="date" value="<fmt:formatDate value=\'${due}\' pattern=\'yyyy-MM-dd\'/>">',
  '<input type="date"><input value="${due}" data-type="date"><input type="date">',
  '<input type="date" title="${due}">',
  '<time>${due}</time>',
];
const page = ['<%@ model { due: Date; maybe?: Date; text: string; loose: any } %>', ...MISTAKES, ...NEAR_MISSES].join(
  '\n',
);

test('check warns of a Date where a browser parses one, and says which pattern fits', async () => {
  const silenced = `\n<%-- tspages-ignore --%>${MISTAKES[0]}`;
  const { status, reports } = await check({ 'webapp/a.tsp': page + silenced });
  assert.equal(status, 0);
  assert.deepEqual(
    reports.map(({ place, text }) => [place.split(':')[1], /TSP_DATE_IN_ATTRIBUTE.*pattern="(.*)"/.exec(text)?.[1]]),
    [
      ['2', 'yyyy-MM-dd'],
      ['3', "yyyy-MM-dd'T'HH:mm"],
      ['4', "yyyy-MM-dd'T'HH:mmXXX"],
    ],
  );
});

test('development logs each such place once, and production none', async () => {
  for (const [reload, lines] of [
    [true, ['2', '3', '4']],
    [false, []],
  ] as const) {
    const pages = openPages(page, { reload });
    const model = { due: new Date(), maybe: new Date(), text: '2024-01-01', loose: 1 };
    for (let round = 0; round < 2; round++) await pages.render('page.tsp', model);
    assert.deepEqual(
      pages.log.map((line) => /page\.tsp:(\d+):\d+: A Date/.exec(line)?.[1]),
      lines,
    );
  }
});
