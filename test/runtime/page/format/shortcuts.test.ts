// The quick ways to a date or a number give what the general ones do.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { patternNumberFormat } from '../../../../runtime/page/format/number-format.ts';
import { findTimeZone } from '../../../../runtime/page/format/time-zone.ts';
import { WallClock } from '../../../../runtime/page/format/wall-clock.ts';
import { render } from '../../../support/pages.ts';

test("a wall clock's fields are those of a Date", () => {
  const times = fc.oneof(fc.integer({ min: -8.64e15, max: 8.64e15 }), fc.integer({ min: -3e12, max: 5e12 }));
  fc.assert(
    fc.property(times, (time) => {
      const [{ year, month, day, weekday, hour, milliseconds }, date] = [new WallClock(time), new Date(time)];
      assert.equal(milliseconds, new Date(date).setUTCFullYear(1970, 0, 1));
      assert.deepEqual(
        [year, month, day, weekday, hour],
        [date.getUTCFullYear(), date.getUTCMonth(), date.getUTCDate(), date.getUTCDay(), date.getUTCHours()],
      );
    }),
    { seed: 1, numRuns: 5000 },
  );
});

test('a usual pattern rounds and groups as one that takes the general way', () => {
  const amounts = fc.oneof(
    fc.double({ min: 0, max: 1e14, noNaN: true }),
    fc.integer({ min: 0, max: 1e9 }).map((count) => count / 1000),
    fc.integer({ min: 0, max: 1e5 }).map((count) => (count * 10 + 5) / 1000),
  );
  fc.assert(
    fc.property(amounts, fc.constantFrom('', '.00', '.0##', '.######'), (amount, fraction) => {
      const usual = patternNumberFormat(`#,##0${fraction}`, 'de-DE').format(amount);
      assert.equal(
        usual,
        patternNumberFormat(`#,#00${fraction}`, 'de-DE')
          .format(amount)
          .replace(/^0(?=\d)/, ''),
      );
    }),
    { seed: 1, numRuns: 5000 },
  );
});

test("a zone's offset changes at the very millisecond", () => {
  const [zone, change] = [findTimeZone('Europe/Berlin')!, Date.UTC(2026, 2, 29, 1)];
  assert.deepEqual([zone.offsetAt(change - 1), zone.offsetAt(change)], [3_600_000, 7_200_000]);
});

test('one tag follows the locale, zone and pattern of each round of a loop', async () => {
  const page = `<c:forEach var="each" items="\${rounds}"><fmt:setLocale value="\${each[0]}"/><fmt:setTimeZone value="\${each[1]}"/>\
<fmt:formatNumber value="1234.5"/> <fmt:formatDate value="\${0}" pattern="MMMM H"/> <fmt:formatNumber value="1.5" pattern="\${each[2]}"/>;</c:forEach>`;
  const rounds = [
    ['en-US', 'UTC', '0.00'],
    ['de-DE', 'Asia/Tokyo', '00.0'],
    ['en-US', 'Asia/Tokyo', '0.0'],
  ];
  assert.equal(await render(page, { rounds }), '1,234.5 January 0 1.50;1.234,5 Januar 9 01,5;1,234.5 January 9 1.5;');
});

test('a setting that a scriptlet or a tag file changes holds from there on', async () => {
  const number = '<fmt:formatNumber value="0.5"/> ';
  const files = {
    'page.tsp': `<%@ taglib prefix="t" tagdir="/tags" %>${number}<t:german/>${number}\
<% request.setAttribute('jakarta.servlet.jsp.jstl.fmt.locale.request', 'en-US'); %>${number}`,
    'tags/german.tag': '<fmt:setLocale value="de-DE" scope="request"/>',
  };
  assert.equal(await render(files), '0.5 0,5 0.5 ');
});
