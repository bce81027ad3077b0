import assert from 'node:assert/strict';
import { test } from 'node:test';
import { patternDateFormat } from '../../../../runtime/page/format/date-format.ts';
import { findTimeZone } from '../../../../runtime/page/format/time-zone.ts';

const utc = findTimeZone('UTC')!;
const days = ['2027-01-01', '2027-03-10', '2025-12-30'].map((day) => Date.parse(day));

/** What Java 17's SimpleDateFormat gives. */
const weeks = {
  'en de en-US en-AU en-NZ fr-CA pt-BR es-AR es-419 zh-CN ja-JP tr-TR uk-UA ro-RO he-IL': '2027-1-1 2027-11-2 2026-1-5',
  'en-GB de-DE de-CH fr-FR es-ES ru-RU': '2026-53-0 2027-10-2 2026-1-5',
  'pt-PT': '2026-52-0 2027-10-2 2025-53-5',
};

test('weeks are numbered by the region, alike on every Node', () => {
  for (const [locales, expected] of Object.entries(weeks)) {
    for (const locale of locales.split(' ')) {
      const format = patternDateFormat('YYYY-w-W', locale);
      assert.equal(days.map((day) => format.format(day, utc)).join(' '), expected, locale);
    }
  }
});
