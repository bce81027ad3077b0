// One table of what people type, for each schema library.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { type } from 'arktype';
import { AcceptHeaderLocaleResolver, date, float, requestParam } from 'tspages/mvc';
import * as v from 'valibot';
import { z } from 'zod';
import { formApp, REFUSED } from './form-app.ts';

const zodRow = z.object({ n: z.string().min(1) }).meta({ id: 'Row' });
const zodTags = z.array(z.string()).meta({ id: 'Tags' });

/** Each type of field in zod, valibot and arktype, and in zod with `coerce` where it has that. */
const TYPES = {
  number: [z.number(), v.number(), 'number', z.coerce.number()],
  integer: [z.number().int(), v.pipe(v.number(), v.integer()), 'number.integer', z.coerce.number().int()],
  optionalNumber: [z.number().optional(), v.optional(v.number()), 'number?', z.coerce.number().optional()],
  defaultNumber: [z.number().default(5), v.optional(v.number(), 5), 'number = 5', z.coerce.number().default(5)],
  nullableNumber: [z.number().nullable(), v.nullable(v.number()), 'number | null', z.coerce.number().nullable()],
  parsedNumber: [z.string().pipe(z.coerce.number()), v.pipe(v.string(), v.transform(Number)), 'string.numeric.parse'],
  bigint: [z.bigint(), v.bigint(), 'bigint', z.coerce.bigint()],
  boolean: [z.boolean(), v.boolean(), 'boolean', z.coerce.boolean()],
  agreed: [z.literal(true), v.literal(true), 'true'],
  date: [z.date(), v.date(), 'Date', z.coerce.date()],
  optionalDate: [z.date().optional(), v.optional(v.date()), 'Date?', z.coerce.date().optional()],
  text: [z.string(), v.string(), 'string'],
  optionalText: [z.string().optional(), v.optional(v.string()), 'string?'],
  email: [z.email().optional(), v.optional(v.pipe(v.string(), v.email())), 'string.email?'],
  size: [z.enum(['s', 'm']).optional(), v.optional(v.picklist(['s', 'm'])), "('s' | 'm')?"],
  stars: [z.literal([1, 2]), v.picklist([1, 2]), '1 | 2'],
  numbers: [z.array(z.number()), v.array(v.number()), 'number[]'],
  tags: [zodTags, v.array(v.string()), 'string[]'],
  record: [z.record(z.string(), z.number()), v.record(v.string(), v.number()), 'Record<string, number>'],
  rows: [
    z.array(zodRow),
    v.array(v.object({ n: v.pipe(v.string(), v.minLength(1)) })),
    type({ n: 'string > 0' }).array(),
  ],
  file: [z.file().optional(), v.optional(v.file()), 'File?'],
  files: [z.array(z.file()), v.array(v.file()), 'File[]'],
};

const LIBRARIES = { zod: z.object, valibot: v.object, arktype: type, 'zod with coerce': z.object };

const CASES: [field: keyof typeof TYPES, body: string, expected: unknown, language?: string][] = [
  ['number', 'a=', REFUSED],
  ['number', 'a=12.5', 12.5],
  ['number', 'a=１２', 12],
  ['number', 'a=+12+', 12],
  ['number', 'a=1,5', 1.5, 'de'],
  ['number', 'a=1.5', 1.5, 'de'],
  ['number', 'a=1.234,5', 1234.5, 'de'],
  ['number', 'a=1 234,5', 1234.5, 'fr'],
  ['number', 'a=1,234.5', 1234.5],
  ['number', 'a=1,5', REFUSED],
  ['number', 'a=1 5', REFUSED],
  ['number', 'a=0x10', REFUSED],
  ['number', 'a=9007199254740993', REFUSED],
  ['number', 'a=1.500', 1.5, 'de'],
  ['integer', 'a=2.000', 2000, 'de'],
  ['integer', 'a=-2.500', -2500, 'de'],
  ['integer', 'a=2.500', REFUSED],
  ['integer', 'a=2.5', REFUSED, 'de'],
  ['bigint', 'a=1.234', 1234n, 'de'],
  ['optionalNumber', 'a=', undefined],
  ['optionalNumber', 'a=+', undefined],
  ['defaultNumber', 'a=', 5],
  ['nullableNumber', 'a=', null],
  ['parsedNumber', 'a=7', 7],
  ['parsedNumber', 'a=', REFUSED],
  ['bigint', 'a=9007199254740993', 9007199254740993n],
  ['bigint', 'a=', REFUSED],
  ['boolean', 'a=on', true],
  ['boolean', 'a=false', false],
  ['boolean', '_a=on', false],
  ['boolean', '', false],
  ['boolean', 'a=0&a=1', true],
  ['agreed', 'a=on', true],
  ['agreed', '_a=on', REFUSED],
  ['date', 'a=2024-03-04', new Date('2024-03-04')],
  ['date', 'a=2024-07-01T18:00', new Date('2024-07-01T16:00Z')],
  ['date', 'a=2024-07-01T18:00Z', new Date('2024-07-01T18:00Z')],
  ['date', 'a=2024-03-31T02:30', REFUSED],
  ['date', 'a=04.03.2024', new Date('2024-03-04'), 'de'],
  ['date', 'a=4.3.2024 18:00', new Date('2024-03-04T17:00Z'), 'de'],
  ['date', 'a=04/03/2024', new Date('2024-03-04'), 'en-GB'],
  ['date', 'a=04/03/2024', new Date('2024-04-03')],
  ['date', 'a=04.03.2024', REFUSED],
  ['date', 'a=04.03.2024x', REFUSED, 'de'],
  ['date', 'a=2024-02-30', REFUSED],
  ['date', 'a=', REFUSED],
  ['optionalDate', 'a=', undefined],
  ['text', 'a=', ''],
  ['text', 'a=+１+', ' １ '],
  ['optionalText', 'a=', ''],
  ['email', 'a=', undefined],
  ['email', 'a=x', REFUSED],
  ['size', 'a=', undefined],
  ['stars', 'a=2', 2],
  ['numbers', 'a=1', [1]],
  ['numbers', 'a=1&a=&a=3', [1, 3]],
  ['tags', 'a=x', ['x']],
  ['tags', '', []],
  ['record', 'a[52]=1&a[1234]=2', { 52: 1, 1234: 2 }],
  ['rows', 'a[0].n=a&a[2].n=c', [{ n: 'a' }, { n: 'c' }]],
];

const app = await formApp({ timeZone: 'Europe/Berlin' });

for (const [index, [library, object]] of Object.entries(LIBRARIES).entries()) {
  const schemaOf = (field) => object({ a: TYPES[field][index] });

  describe(library, () => {
    for (const [field, body, expected, language] of CASES.filter(([field]) => TYPES[field][index])) {
      test(`${field}: ${body} ${language ?? ''}`, async () => {
        const { value, errors } = await app.submit(schemaOf(field), body, { language });
        assert.deepEqual(value === undefined ? REFUSED : value.a, expected);
        assert.deepEqual(Object.keys(errors), expected === REFUSED ? ['a'] : []);
      });
    }

    test('a refusal says what to enter', async () => {
      const messageFor = async (field, body) => (await app.submit(schemaOf(field), body, { language: 'de' })).errors.a;
      assert.equal(await messageFor('number', 'a=x'), 'Enter a number such as 1.234,5');
      assert.equal(await messageFor('date', 'a=30.02.2024'), 'Enter a date that exists, such as 31.12.24');
      assert.equal(await messageFor('number', 'a='), 'Enter a value');
    });

    if (index === 3) return;

    test('an error follows its row when an earlier one was removed', async () => {
      const { errors, typed } = await app.submit(schemaOf('rows'), 'a[0].n=a&a[2].n=&a[5].n=f');
      assert.deepEqual(Object.keys(errors), ['a[1].n']);
      assert.deepEqual(typed, { a: [{ n: 'a' }, { n: '' }, { n: 'f' }] });
    });

    test('files are bound, and an empty file input is absent', async () => {
      const upload = (...files) => files.reduce((data, file) => (data.append('a', file), data), new FormData());
      const file = new File(['hi'], 'a.txt', { type: 'text/plain' });
      const { a } = (await app.submit(schemaOf('file'), upload(file))).value;
      assert.deepEqual([a.name, a.type, await a.text()], ['a.txt', 'text/plain', 'hi']);
      assert.equal((await app.submit(schemaOf('files'), upload(file))).value.a.length, 1);
      const empty = '--b\r\nContent-Disposition: form-data; name="a"; filename=""\r\n\r\n\r\n--b--';
      const type = 'multipart/form-data; boundary=b';
      assert.deepEqual((await app.submit(schemaOf('file'), empty, { type })).value, {});
      assert.deepEqual((await app.submit(schemaOf('files'), empty, { type })).value, { a: [] });
    });

    test('a field may be called _id', async () => {
      assert.deepEqual((await app.submit(object({ _id: TYPES.number[index] }), '_id=1')).value, { _id: 1 });
    });

    test('the fields of a record with getters, and of a Map, are kept', async () => {
      const schema = object({ name: TYPES.text[index], age: TYPES.number[index] });
      for (const base of [new Member(), new Map([['age', 30]])]) {
        assert.deepEqual((await app.submit(schema, 'name=Bo', { base })).value, { name: 'Bo', age: 30 });
      }
    });
  });
}

class Member {
  #fields = { name: 'Ada', age: 30, id: null };
  get name() {
    return this.#fields.name;
  }
  get age() {
    return this.#fields.age;
  }
  isNew() {
    return this.#fields.id === null;
  }
}

test('the page of a refused form still sees the methods and getters of its instance', async () => {
  const page = "${form.new ? 'Add' : 'Update'} ${form.isNew()} ${form.age} [${form.name}]";
  const { html } = await app.submit(z.object({ name: z.string().min(1) }), 'name=', { base: new Member(), page });
  assert.equal(html, 'Add true 30 []');
});

test("the page of a refused form sees the record's id, whoever refused it and whatever was sent", async () => {
  const [schema, base] = [z.object({ name: z.string().min(2) }), { id: 7, name: 'Leo' }];
  const options = { base, page: '${form.id} ${form.name}', check: (result) => result.rejectValue('name', 'taken') };
  assert.equal((await app.submit(schema, 'name=Max&id=99', options)).html, '7 Max');
  assert.equal((await app.submit(schema, 'name=M&id=99', options)).html, '7 M');
});

test('an hour that summer time skips is refused as a time', async () => {
  const { errors } = await app.submit(z.object({ a: z.date() }), 'a=2026-03-29T02:30');
  assert.deepEqual(errors, { a: 'Enter a date and time that exist' });
});

test("schemas that expect text get it, and the author's message wins", async () => {
  const schema = z.object({
    a: z.preprocess((text) => (text === '' ? 'none' : text), z.string()),
    b: z.email().or(z.literal('')),
    c: z.stringbool().default(false),
    d: z.iso.date(),
  });
  const { value } = await app.submit(schema, 'a=&b=&_c=on&d=2024-03-04');
  assert.deepEqual(value, { a: 'none', b: '', c: false, d: '2024-03-04' });
  assert.deepEqual((await app.submit(z.object({ a: z.coerce.number('Digits!') }), 'a=x')).errors, { a: 'Digits!' });
});

test('a union is read by the variant that was sent', async () => {
  const schema = z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('count'), a: z.number(), on: z.boolean() }),
    z.object({ kind: z.literal('name'), a: z.string() }),
  ]);
  assert.deepEqual((await app.submit(schema, 'kind=count&a=1')).value, { kind: 'count', a: 1, on: false });
  assert.deepEqual((await app.submit(schema, 'kind=name&a=1')).value, { kind: 'name', a: '1' });
});

test('an async check runs once, and its failure ends only its request', async () => {
  let runs = 0;
  const failing = z.string().refine(async () => (runs++, Promise.reject(new Error('no database'))));
  assert.equal((await app.submit(z.object({ a: failing }), 'a=x')).status, 500);
  assert.equal(runs, 1);
});

test('a parameter is read as a field is', async () => {
  const read = (converter, query, options?) => app.resolve(requestParam('a', converter, options), query, 'de');
  assert.equal(await read(z.coerce.number(), 'a='), REFUSED);
  assert.equal(await read(z.coerce.number(), 'a=', { required: false }), undefined);
  assert.equal(await read(z.number().default(3), 'a=+'), 3);
  assert.equal(await read(z.boolean(), 'a=on'), true);
  assert.deepEqual(await read(z.array(z.number()), 'a=1,5&a=2'), [1.5, 2]);
  assert.equal(await read(float, 'a=1,5'), 1.5);
  assert.deepEqual(await read(date, 'a=2024-07-01T18:00'), new Date('2024-07-01T16:00Z'));
});

test('a form that its handler refuses leaves the draft in the session', async () => {
  const schema = z.object({ name: z.string() });
  await app.submit(schema, 'name=kept', { isDraft: true });
  await app.submit(schema, 'name=taken', { isDraft: true, check: (result) => result.rejectValue('name', 'taken') });
  assert.deepEqual((await app.submit(schema, '', { isDraft: true })).value, { name: 'kept' });
});

test('supportedLocales are matched as bundles are', () => {
  const resolver = new AcceptHeaderLocaleResolver({ supportedLocales: ['en', 'zh-CN', 'zh-TW', 'no', 'de-CH', 'de'] });
  const expected = {
    'zh-Hant-TW': 'zh-TW',
    'zh-HK': 'zh-TW',
    'zh-SG': 'zh-CN',
    zh: 'zh-CN',
    'nb-NO': 'no',
    'de-AT': 'de',
    fr: 'en',
  };
  for (const [tag, chosen] of Object.entries(expected)) {
    const request = { getHeader: () => tag, getLocales: () => [new Intl.Locale(tag)] };
    assert.equal(resolver.resolveLocale(request).toString(), chosen, tag);
  }
});

test('a bundle may be named with a hyphen, and wide digits are numbers in EL', async () => {
  const page = '<fmt:message key="hi"/> ${"１２" + 1} ${"１２" == 12}';
  assert.equal(await app.show(page, {}, 'fr-CA'), 'Allo 13 true');
});

test(
  "fmt: and form: take Temporal's types",
  { skip: !globalThis.Temporal && 'this Node has no Temporal' },
  async () => {
    const { Instant, PlainDate, PlainDateTime, PlainTime } = globalThis.Temporal;
    const form = {
      day: PlainDate.from('2024-03-04'),
      wall: PlainDateTime.from('2024-07-01T18:00'),
      clock: PlainTime.from('09:30'),
      moment: Instant.from('2024-07-01T16:00Z'),
    };
    const formats = Object.keys(form).map((name) => `<fmt:formatDate value="\${form.${name}}" pattern="d.M. HH:mm"/>`);
    assert.equal(await app.show(formats.join('|'), form), '4.3. 00:00|1.7. 18:00|1.1. 09:30|1.7. 18:00');
    const inputs = { day: 'date', wall: 'datetime-local', clock: 'time', moment: 'datetime-local' };
    const schema = z.object(
      Object.fromEntries(Object.entries(form).map(([name, { constructor }]) => [name, z.instanceof(constructor)])),
    );
    const fields = await app.fieldsOf(
      Object.entries(inputs)
        .map(([name, type]) => `<form:input path="${name}" type="${type}"/>`)
        .join(''),
      form,
    );
    assert.equal(JSON.stringify((await app.submit(schema, fields)).value), JSON.stringify(form));
  },
);
