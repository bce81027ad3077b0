// A form that is sent back unchanged saves unchanged values.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { z } from 'zod';
import { launchBrowser, withoutBrowser } from '../../support/browser.ts';
import { formApp } from './form-app.ts';

const ZONES = [
  'UTC',
  'Europe/Berlin',
  'America/New_York',
  'Asia/Kathmandu',
  'Pacific/Kiritimati',
  'Australia/Lord_Howe',
];
const LANGUAGES = ['en-US', 'de', 'fr', 'ja', 'ar-EG', 'hi', 'de-CH'];
const DATE_TYPES = ['text', 'date', 'datetime-local', 'time', 'month', 'week'];

const input = (type) => (name) => `<form:input path="${name}" type="${type}"/>`;
const hours = fc.integer({ min: -300_000, max: 900_000 });
const anyDate = fc.oneof(
  fc.date({ min: new Date('1900-01-01'), max: new Date('2100-01-01'), noInvalidDate: true }),
  hours.map((count) => new Date(count * 3_600_000)),
  hours.map((count) => new Date(Math.round(count / 24) * 86_400_000)),
  // Shown as 02:30 in Berlin, which that night has twice.
  fc.constantFrom(new Date('2024-10-27T00:30Z'), new Date('2024-10-27T01:30Z')),
);
const anyNumber = fc.oneof(
  fc.integer(),
  fc.double({ noNaN: true, noDefaultInfinity: true }).map((n) => n + 0),
  fc.constant(1.234),
);

const FIELDS = {
  name: [z.string(), fc.string({ unit: 'grapheme' }), input('text')],
  count: [z.number(), anyNumber, input('text')],
  price: [z.number().nullable(), fc.option(anyNumber), input('number')],
  large: [z.bigint(), fc.bigInt(), (name) => `<form:hidden path="${name}"/>`],
  active: [z.boolean(), fc.boolean(), (name) => `<form:checkbox path="${name}"/>`],
  answer: [z.boolean(), fc.boolean(), (name) => `<form:radiobuttons path="${name}" items="\${[true, false]}"/>`],
  sizes: [
    z.array(z.number()),
    fc.subarray([1, 2, 3]),
    (name) => `<form:checkboxes path="${name}" items="\${[1, 2, 3]}"/>`,
  ],
  tags: [
    z.array(z.string()),
    fc.subarray(['a', 'b,c']),
    (name) => `<form:select path="${name}" items="\${['a', 'b,c']}"/>`,
  ],
  ...Object.fromEntries(
    DATE_TYPES.map((type, index) => [`date${index}`, [z.date().nullable(), fc.option(anyDate), input(type)]]),
  ),
};
const column = (index) => Object.fromEntries(Object.entries(FIELDS).map(([name, field]) => [name, field[index]]));
const schema = z.object(column(0));
const tags = Object.entries(column(2))
  .map(([name, tagOf]) => tagOf(name))
  .join('');

const apps = new Map();
for (const timeZone of ZONES) apps.set(timeZone, await formApp({ timeZone }));

test('whatever the values, the zone and the language', async () => {
  const forms = fc.record(column(1), { noNullPrototype: true });
  const zones = fc.constantFrom(...ZONES);
  const property = fc.asyncProperty(
    forms,
    zones,
    fc.option(zones),
    fc.constantFrom(...LANGUAGES),
    async (form, zone, own, language) => {
      const app = apps.get(zone);
      const fields = await app.fieldsOf(
        own ? `<fmt:timeZone value="${own}">${tags}</fmt:timeZone>` : tags,
        form,
        language,
      );
      assert.deepEqual((await app.submit(schema, fields, { language })).value, form);
    },
  );
  await fc.assert(property, { seed: 14, numRuns: 300 });
});

test("dates are shown in the page's zone, and a changed time is read in it", async () => {
  const valueOf = async (zone, type, iso) =>
    (await apps.get(zone).fieldsOf(input(type)('a'), { a: new Date(iso) })).get('a');
  assert.equal(await valueOf('Europe/Berlin', 'datetime-local', '2024-07-01T16:00Z'), '2024-07-01T18:00');
  assert.equal(await valueOf('Europe/Berlin', 'date', '2024-03-03T23:00Z'), '2024-03-04');
  assert.equal(await valueOf('America/New_York', 'date', '2024-03-04T00:00Z'), '2024-03-04');
  assert.equal(await valueOf('UTC', 'week', '2021-01-03T00:00Z'), '2020-W53');

  const app = apps.get('UTC');
  const fields = await app.fieldsOf(`<fmt:setTimeZone value="Asia/Tokyo"/>${input('time')('a')}`, {
    a: new Date('2024-07-01T03:00Z'),
  });
  fields.set('a', '13:00');
  assert.deepEqual((await app.submit(z.object({ a: z.date() }), fields)).value, { a: new Date('2024-07-01T04:00Z') });
});

test('over its record, a null and the line ends of a text stay', async () => {
  const base = { note: 'a\nb', nickname: null };
  const app = apps.get('UTC');
  const fields = await app.fieldsOf('<form:textarea path="note"/><form:input path="nickname"/>', base);
  const { value } = await app.submit(z.object({ note: z.string(), nickname: z.string().nullable() }), fields, { base });
  assert.deepEqual(value, base);
});

test('in Chromium, for every type of input', { skip: withoutBrowser }, async (t) => {
  const texts = { search: 'a b', tel: '+49 1', url: 'https://a.example/', email: 'a@b.example', color: '#ff8800' };
  const when = new Date('2024-07-01T16:00:30.5Z');
  const form = {
    name: 'Zoë "<',
    count: 1.234,
    price: 12.5,
    large: 2n ** 70n,
    active: false,
    answer: false,
    sizes: [2],
    tags: ['b,c'],
    ...Object.fromEntries(DATE_TYPES.map((_, index) => [`date${index}`, when])),
    ...texts,
    range: 7,
    secret: 'x',
    note: '\r\nline',
  };
  const strings = Object.fromEntries([...Object.keys(texts), 'secret', 'note'].map((name) => [name, z.string()]));
  const more = [...Object.keys(texts), 'range', 'file'].map((type) => input(type)(type)).join('');
  const others = '<form:password path="secret" showPassword="true"/><form:textarea path="note"/><button>Save</button>';
  const page = `<form:form modelAttribute="form" action="/save" enctype="multipart/form-data">${tags}${more}${others}</form:form>`;
  const app = apps.get('Europe/Berlin');
  const browser = await launchBrowser();
  t.after(() => browser.close());
  const tab = await browser.newPage({ locale: 'de-DE', timezoneId: 'America/Los_Angeles' });
  app.prepare({ page, form });
  await tab.goto(`${app.url}/show`);
  app.prepare({ schema: schema.extend({ ...strings, range: z.number(), file: z.file().optional() }) });
  await Promise.all([tab.waitForURL('**/save'), tab.click('button')]);
  assert.deepEqual(app.outcome().value, form);
});
