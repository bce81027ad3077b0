import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { PathPattern, splitPath } from '../../../runtime/mvc/mapping/path-pattern.ts';
import { PathTree } from '../../../runtime/mvc/mapping/path-tree.ts';

function match(text: string, path: string) {
  const pattern = new PathPattern(text);
  const tree = new PathTree<PathPattern>();
  tree.add(pattern, pattern);
  const parts = splitPath(path);
  return tree.find(parts).length > 0 ? Object.fromEntries(pattern.variablesIn(parts)) : null;
}

const matches: [pattern: string, path: string, variables: object | null][] = [
  ['', '/', {}],
  ['books', '/books', {}],
  ['/books/', '/books', null],
  ['/{a}', '/', null],
  ['/{a}/{b}', '/x/y.json', { a: 'x', b: 'y.json' }],
  ['/{kind:(cat|dog)s?}-{n:\\d{2}}', '/dogs-12', { kind: 'dogs', n: '12' }],
  ['/{kind:cat|dog}', '/catalog', null],
  ['/{a:[^/]+\\-x}', '/b-x', { a: 'b-x' }],
  ['/{name}.{type}', '/a.tar.gz', { name: 'a.tar', type: 'gz' }],
  ['/{y}-{m}-{slug}.html', '/a-b-c-d.html', { y: 'a-b', m: 'c', slug: 'd' }],
  ['/a+b(c)*', '/a+b(c)d', {}],
  ['/t?st', '/t😀st', {}],
  ['/admin/*', '/admin/', {}],
  ['/admin/*', '/admin', null],
  ['/admin/**', '/admin', {}],
  ['/admin/**', '/administrator', null],
  ['/admin/*', '/admin/a\nb', {}],
  ['/**/{name}.css', '/a/b/c.css', { name: 'c' }],
  ['/**/{name}.css', '/c.css', { name: 'c' }],
  ['/docs/{*rest}', '/docs/a/b', { rest: '/a/b' }],
  ['/docs/{*rest}', '/docs', { rest: '' }],
];
for (const [pattern, path, variables] of matches) {
  test(`${pattern} ${variables ? 'matches' : 'does not match'} ${JSON.stringify(path)}`, () => {
    assert.deepEqual(match(pattern, path), variables);
  });
}

test('the most specific pattern comes first, whatever the order', () => {
  const ordered = ['/a/b', '/a/{x:\\w}', '/a/{x}', '/{x}/b', '/{x}/{y}', '/a/*', '/a/**', '/**'];
  fc.assert(
    fc.property(fc.shuffledSubarray(ordered, { minLength: ordered.length }), (texts) => {
      const sorted = texts.map((text) => new PathPattern(text)).sort((a, b) => a.compareTo(b));
      assert.deepEqual(
        sorted.map((pattern) => pattern.text),
        ordered,
      );
    }),
    { seed: 1 },
  );
});

test('a faulty pattern says what is wrong', () => {
  const faults = {
    '/{id': /\{ with no \}/,
    '/id}': /\} with no \{/,
    '/{}': /write \{name\}/,
    '/books/:id': /colon; write \{name\}/,
    '/{a}/{a}': /\{a\} twice/,
    '/**/a/**': /more than one/,
    '/a**': /whole segment/,
    '/a{*b}': /whole segment/,
    '/{a:(}': /regex that is not valid/,
  };
  for (const [text, message] of Object.entries(faults)) {
    assert.throws(() => new PathPattern(text), { code: 'TSP_BAD_PATH_PATTERN', message });
  }
});

// Trying every combination would take years.
test('a long segment against many variables is refused without trying every split', () => {
  assert.equal(match('/{a}-{b}-{c}-{d}-{e}.zip', `/${'x-'.repeat(7000)}`), null);
});

test('a lookup reads no more of the tree when there are more routes', () => {
  const reads = (routes: number) => {
    const tree = new PathTree<number>();
    for (let i = 0; i < routes; i++) tree.add(new PathPattern(`/area${i}/{id}/edit`), i);
    let count = 0;
    const parts = new Proxy(splitPath('/area3/7/edit'), { get: (target, key) => (count++, Reflect.get(target, key)) });
    assert.deepEqual(tree.find(parts), [3]);
    return count;
  };
  assert.equal(reads(2000), reads(5));
});
