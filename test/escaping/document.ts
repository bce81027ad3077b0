// Reads a page's output as a browser would: parse5 for the markup, a fresh realm for the scripts.
import assert from 'node:assert/strict';
import vm from 'node:vm';
import { parse, type DefaultTreeAdapterTypes as Tree } from 'parse5';

function descendants(node: Tree.Node): Tree.Node[] {
  return 'childNodes' in node ? node.childNodes.flatMap((child) => [child, ...descendants(child)]) : [];
}

function elementsOf(html: string): Tree.Element[] {
  return descendants(parse(`<body>${html}`)).filter((node) => 'tagName' in node);
}

/** The elements, their attributes' names and the comments: all that a value must not change. */
export function structureOf(html: string): string[] {
  return descendants(parse(`<body>${html}`)).flatMap((node) => {
    if ('tagName' in node) {
      return [`${node.parentNode?.nodeName} > ${node.tagName}${node.attrs.map(({ name }) => `[${name}]`).join('')}`];
    }
    return node.nodeName === '#comment' ? ['#comment'] : [];
  });
}

function textIn(element: Tree.Element): string {
  return descendants(element).reduce((text, node) => ('value' in node ? text + node.value : text), '');
}

export function textOf(html: string, tag: string): string {
  const element = elementsOf(html).find(({ tagName }) => tagName === tag);
  assert.ok(element, `no <${tag}> in ${html}`);
  return textIn(element);
}

export function attributeOf(html: string, name: string): string {
  const attribute = elementsOf(html).flatMap(({ attrs }) => attrs.filter((a) => a.name === name))[0];
  assert.ok(attribute, `no ${name} attribute in ${html}`);
  return attribute.value;
}

export function urlOf(html: string, name = 'href'): URL | null {
  return URL.parse(attributeOf(html, name), 'http://shop.test/');
}

let received: unknown[] = [];
const realm = vm.createContext({
  got: (value: unknown) => void received.push(structuredClone(value)),
  hit: () => assert.fail('a value was run as code'),
});

/** Runs code, and returns what it passed to `got`. */
export function run(code: string): unknown[] {
  received = [];
  vm.runInContext(`{${code}\n}`, realm);
  return received;
}

/** Runs every script, handler and `javascript:` URL, and returns what they passed to `got`. */
export function runScripts(html: string): unknown[] {
  return elementsOf(html).flatMap((element) => {
    const scripts = element.tagName === 'script' ? [textIn(element)] : [];
    for (const { name, value } of element.attrs) {
      if (/^(?:on|[@:]|[xv]-|hx-on)/.test(name)) scripts.push(value);
      const url = name === 'href' ? URL.parse(value) : null;
      if (url?.protocol === 'javascript:') scripts.push(percentDecode(url.href.slice('javascript:'.length)));
    }
    return scripts.flatMap(run);
  });
}

function percentDecode(text: string): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (escapes) => Buffer.from(escapes.replaceAll('%', ''), 'hex').toString());
}
