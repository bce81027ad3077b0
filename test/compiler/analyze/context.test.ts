import assert from 'node:assert/strict';
import { describe as suite, test } from 'node:test';
import fc from 'fast-check';
import { advance } from '../../../compiler/analyze/context/advance.ts';
import { contextKey, contextOfKey, describe, startContext } from '../../../compiler/analyze/context/context.ts';
import type { Context } from '../../../compiler/analyze/context/context.ts';
import { join } from '../../../compiler/analyze/context/join.ts';
import { allowsMarkup, planOutput } from '../../../compiler/analyze/context/output.ts';

const HTML = startContext('html');

/** Follows a template in which `§` stands for a value, and shows its steps and escapers in place. */
function follow(template: string, start = HTML) {
  let end = start;
  let shown = '';
  template.split('§').forEach((text, index) => {
    if (index > 0) {
      const plan = planOutput(end, { next: text });
      if ('refused' in plan) throw new Error(plan.refused);
      shown += `{${plan.escapers.map(({ name }) => name).join(' ')}}`;
      end = plan.end;
    }
    const advanced = advance(end, text);
    shown += advanced.pieces.map((piece) => (typeof piece === 'string' ? piece : `[${piece.step}]`)).join('');
    end = advanced.end;
  });
  return { shown, end };
}

const after = (template: string) => follow(template).end;

suite('the escapers and steps of a template', () => {
  for (const expected of [
    '<p title="{attribute}">{html}<!-- {html} --></p><title>{html}</title>',
    '<a href="/x/{url attribute}?q={component attribute}&{component attribute}#{component attribute}">',
    '<a href="[openValue]{url attribute}{url attribute}[closeUrl]/x">',
    '<a href="[openValue]java{url attribute}[closeUrl]">',
    '<a href="[openValue]{url attribute}[closeUrl]&amp;page={component attribute}">',
    '<a href="[openValue]{url attribute}&#115;[closeUrl]&#58;x">',
    '<a href=[openValue]{url unquoted}[closeValue][closeUrl] id= [openValue]{unquoted}[closeValue]>',
    '<a href="/R&D/{url attribute}">',
    '<a {attributeNames}[closeName]="{attribute}" on{attributeNames}="{jsValue attribute}">',
    '<h{tagName}>a <{html textAfterAngle}, b</h{tagName}>',
    '<script[nonce]>a = {jsValue} / b{jsName} / "{jsString}" + /[{jsRegex}/]"/ + `{jsTemplate}${ {a: {jsValue} } }`</script>{html}',
    '<script[nonce]>if (a) /"/.test({jsValue}); a++ / {jsValue}; a.in / {jsValue}; return /\'/ + {jsValue}</script>',
    '<script[nonce]><!--\nwrite("<script></script>{jsString jsInHtmlComment}") //--></script>{html}',
    '<script[nonce] type="text/template"><a href="[openValue]{url attribute clientTemplate}[closeUrl]" b="</script>{html}',
    '<b onclick="f(&quot;{jsString attribute}&quot;, {jsValue attribute})">',
    '<a href=" JavaScript:f(%27{jsString scriptUrl attribute}%27)">',
    '<style[nonce]>a { b: {css}; c: "{cssString}"; d: url({url safeImageUrl cssUrl}) } /* {cssComment} */</style>',
    '<svg><title/><a title="{attribute}"></svg><script[nonce]/>f({jsValue})</script>',
  ]) {
    test(expected, () => {
      const template = expected
        .replace(/\[(?:open\w+|close\w+|nonce)\]/g, '')
        .replace(/\{[a-zA-Z]+(?: [a-zA-Z]+)*\}/g, '§');
      assert.equal(follow(template).shown, expected);
    });
  }
});

test('a start context is keyed by its kind, and HTML text by "html" whatever came before', () => {
  for (const kind of ['html', 'xml', 'json', 'js', 'css', 'text'] as const) {
    assert.equal(contextKey(startContext(kind)), kind);
    assert.equal(contextOfKey(kind), startContext(kind));
  }
  for (const text of ['<pre>', '<svg><g>', '<a href="§">§', '<script>"</script>', '<!-- - -->', 'a < b']) {
    assert.equal(contextKey(after(text)), 'html', text);
  }
  assert.equal(contextKey(after('<td class="a')), contextKey(after('<p id="x" title="')));
});

test('describes a place in the words of an author', () => {
  assert.equal(describe(after('<a href="/x')), 'inside the href attribute');
  assert.equal(describe(after(`<a onclick="f('`)), "in a '…' string inside the onclick attribute");
  assert.equal(describe(after('<script>f(')), 'in script code inside <script>');
  assert.equal(describe(after('<option ')), 'between the attributes of a tag');
});

test('captured markup may be written only where a browser reads markup or text', () => {
  for (const text of ['<p>', '<title>', '<textarea>']) assert.equal(allowsMarkup(after(text)), true, text);
  for (const text of ['<', '<p ', '<p a="', '<!--', '<script>', '<style>']) {
    assert.equal(allowsMarkup(after(text)), false, text);
  }
});

test('branches that a browser reads differently do not join', () => {
  for (const [a, b] of [
    ['<p>', '<p '],
    ['<p a="', "<p a='"],
    ['<p onclick="', '<p style="'],
    ['<script>', '<script>"'],
    ['<script>`${', '<script>'],
    ['<script ', '<div '],
    ['<style>', '<style>/*'],
    ['<a href="javascript:f(\'', '<a href="/'],
  ] as const) {
    assert.equal(join(after(a), after(b)), null, `${a} and ${b}`);
  }
});

const fragment = fc.constantFrom(
  ...'<a|<img|<script|<style|<title|<meta|</script>|</style>|</title>|<!--|-->|§'.split('|'),
  ...' href=| onclick=| style=| srcset=| srcdoc=| title=| checked| type="text/html"'.split('|'),
  ...'javascript:|url(|&amp;|/*|*/|//|${|return |x|\n'.split('|'),
  ...'<>"\'`=/?#:&(){}[],;- '.split(''),
);
const template = fc.array(fragment, { maxLength: 12 }).map((fragments) => fragments.join(''));
const SEEDED = { seed: 1999, numRuns: 5000 };

function tryToFollow(text: string, start = HTML): Context {
  try {
    return follow(text, start).end;
  } catch (error) {
    fc.pre(!/srcdoc|backslash|divides/.test(String(error)));
    throw error;
  }
}

test('a context read back from its key behaves as the original', () => {
  const property = fc.property(template, template, (first, second) => {
    const context = tryToFollow(first);
    const copy = contextOfKey(contextKey(context));
    assert.equal(contextKey(tryToFollow(second, copy)), contextKey(tryToFollow(second, context)));
  });
  fc.assert(property, SEEDED);
});

test('the order of two branches does not matter, and a loop settles', () => {
  const property = fc.property(template, template, (before, body) => {
    let context: Context | null = tryToFollow(before);
    for (let turn = 0; context !== null; turn++) {
      const end = tryToFollow(body, context);
      const joined = join(context, end);
      const reversed = join(end, context);
      assert.equal(joined && contextKey(joined), reversed && contextKey(reversed));
      if (joined && contextKey(joined) === contextKey(context)) return;
      assert.ok(turn < 4, 'still changing');
      context = joined;
    }
  });
  fc.assert(property, SEEDED);
});

test('follows very long text of any make', () => {
  // Anything quadratic would take hours at this size.
  for (const [start, unit] of [
    ['', '<a b=c>'],
    ['', '<'],
    ['<a ', 'b'],
    ['<!--', '-'],
    ['<a onclick="', '&#1'],
    ['<a href="', '&amp;'],
    ['<img srcset="', 'a ,'],
    ['<meta content="', '1 '],
    ['<script>', '(/'],
    ['<script>', '`${'],
    ['<script>', '<'],
    ['<style>', 'url()'],
    ['', '<title/> '],
  ] as const) {
    const text = start + unit.repeat(2 ** 20 / unit.length);
    assert.equal(
      advance(HTML, text)
        .pieces.filter((piece) => typeof piece === 'string')
        .join(''),
      text,
    );
  }
});
