import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { model, redirectAttributes, route, view } from '../../runtime/mvc/index.ts';
import { expandUrl, RedirectView } from '../../runtime/mvc/view/redirect-view.ts';
import { start } from '../runtime/mvc/support.ts';

const expand = (template: string, values: object) => expandUrl(template, new Map(Object.entries(values)), new Map());

test('any value stays data in the path, the query and the fragment', () => {
  const pieces = fc.array(
    fc.constantFrom('/', '\\', '?', '#', '&', '=', '%', ':', '@', '.', '{b}', '\r\n', '\0', 'é', '$&', ';'),
  );
  const value = pieces.map((parts) => parts.join('')).filter((text) => !/^\.{0,2}$/.test(text));
  fc.assert(
    fc.property(value, (text) => {
      const url = new URL(expand('/{a}/edit?b={b}#{c}', { a: text, b: text, c: text, d: text }), 'http://own.test');
      assert.equal(url.host, 'own.test');
      assert.deepEqual(url.pathname.split('/').map(decodeURIComponent), ['', text, 'edit']);
      assert.deepEqual(
        [...url.searchParams],
        [
          ['b', text],
          ['d', text],
        ],
      );
      assert.equal(decodeURIComponent(url.hash.slice(1)), text);
    }),
    { seed: 1 },
  );
});

test('a value that no encoding can tame is refused', () => {
  for (const [template, values] of [
    ['/books/{a}/edit', { a: '..' }],
    ['/books/{a}{b}', { a: '.', b: '.' }],
    ['/{a}/{b}', { a: '', b: 'other.test' }],
    ['{a}/{b}/{c}', { a: '', b: '', c: 'other.test' }],
  ] as const) {
    assert.throws(() => expand(template, values), { code: 'TSP_REDIRECT_UNSAFE', status: 400 });
  }
  assert.equal(expand('../{a}', { a: '\ud800' }), '../%EF%BF%BD');
  assert.throws(() => expand('/{id}', {}), /no value for \{id\}/);
});

test('simple values join the query, and objects do not', () => {
  const values = { tags: ['a', 'b'], on: false, day: new Date(0), user: { name: 'x' }, none: null };
  assert.equal(expand('/x?', values), '/x?tags=a&tags=b&on=false&day=1970-01-01T00%3A00%3A00.000Z');
});

const { get } = await start(
  {
    routes: [
      route(
        '/see',
        [model()],
        (own) => (own.addAttribute('kept', 1), view('redirect:/to/{id}', { id: 7, q: 'x' }, { status: 303 })),
      ),
      route(
        '/object',
        [redirectAttributes()],
        (flash) => (flash.addFlashAttribute('n', 1), new RedirectView('é', { status: 301 })),
      ),
      route('/outside', [], () => new RedirectView('/to', { contextRelative: false })),
      route('/é', [], () => 'show'),
      route('/diverted', [], () => view('show', { secret: 1 })),
    ],
    interceptors: [
      { interceptor: { postHandle: (_, __, ___, result) => void result?.addObject('user', 'ada') } },
      {
        include: '/diverted',
        interceptor: { postHandle: (_, __, ___, result) => result?.setViewName('redirect:/to') },
      },
    ],
  },
  { contextPath: '/app' },
);

test("a redirect takes its status and view()'s model, and nothing that was meant for a page", async () => {
  const { status, headers } = await get('/app/see');
  assert.deepEqual([status, headers.location], [303, '/app/to/7?q=x']);
  assert.equal((await get('/app/diverted')).headers.location, '/app/to');
  assert.equal((await get('/app/outside')).headers.location, '/to');
});

test('flash attributes follow a relative redirect', async () => {
  const jar = new Map<string, string>();
  const { status, headers } = await get('/app/object', { jar });
  assert.deepEqual([status, headers.location], [301, '%C3%A9']);
  assert.deepEqual((await get('/app/%C3%A9', { jar })).json().model, { n: 1, user: 'ada' });
});
