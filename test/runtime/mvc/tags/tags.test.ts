import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { after, test } from 'node:test';
import vm from 'node:vm';
import { parseFragment, serialize, type DefaultTreeAdapterTypes } from 'parse5';
import { createApp, projectRoot, serve, writeFiles } from '../../../support/app.ts';
import { send } from '../../../support/http.ts';
import recorded from './recorded.json' with { type: 'json' };

type Element = DefaultTreeAdapterTypes.Element;

const TAGLIBS =
  '<%@ taglib prefix="form" uri="http://www.springframework.org/tags/form" %><%@ taglib prefix="spring" uri="http://www.springframework.org/tags" %>';

const CONFIG = `
import { CsrfFilter, defineApp } from 'tspages';
import { bindingResult, Controller, CookieThemeResolver, DispatcherServlet, GetMapping, modelAttribute, PostMapping, ThemeChangeInterceptor, view, type BindingResult } from 'tspages/mvc';
import { InternalResourceViewResolver } from 'tspages/views';
import { z } from 'zod';

const schema = z.object({
  name: z.string().min(2, 'too <short>'),
  age: z.coerce.number(),
  born: z.coerce.date(),
  tame: z.stringbool().default(false),
  tags: z.array(z.string()),
});

@Controller('/pets')
class PetController {
  @GetMapping('/edit')
  edit() {
    return view('edit', { pet: { name: 'Leo', age: 4, born: new Date('2020-02-03'), tame: true, tags: ['a', 'b'] } });
  }

  @PostMapping('/edit', modelAttribute('pet', schema), bindingResult())
  save(pet: unknown, result: BindingResult) {
    if (result.getFieldValue('name') === '<i>') {
      result.rejectValue('name', 'taken', ['<i>']);
      result.reject('closed', 'We are closed');
    }
    return 'edit';
  }

  @GetMapping('/themed')
  themed() {
    return 'themed';
  }
}

export default defineApp({
  contextPath: '/app',
  filters: [{ name: 'csrf', filter: new CsrfFilter(), urlPatterns: ['/pets/*', '/guarded/*'] }],
  servlets: [{ name: 'dispatcher', urlPatterns: ['/'], servlet: new DispatcherServlet({
    controllers: [PetController],
    themeResolver: new CookieThemeResolver(),
    interceptors: [{ interceptor: new ThemeChangeInterceptor() }],
    viewResolvers: [new InternalResourceViewResolver({ prefix: '/WEB-INF/', suffix: '.tsp' })],
  }) }],
});`;

const dir = createApp({
  'tspages.config.ts': CONFIG,
  'webapp/WEB-INF/tags/field.tag': `${TAGLIBS}<%@ attribute name="name" %><spring:bind path="\${name}"><p id="\${status.expression}.row" class="\${status.error ? 'bad' : 'good'}"><form:input path="\${name}" cssErrorClass="invalid"/><form:errors path="\${name}"/></p></spring:bind>`,
  'webapp/WEB-INF/edit.tsp': `${TAGLIBS}<%@ taglib prefix="t" tagdir="/WEB-INF/tags" %><form:form modelAttribute="pet">
    <form:errors element="p"/><t:field name="name"/><t:field name="age"/><form:input path="born" type="date"/>
    <form:checkbox path="tame"/><form:select path="tags" items="\${['a', 'b', 'c']}"/>
    <form:errors path="*"><b id="count">\${fn:length(messages)}</b></form:errors>
    <spring:hasBindErrors name="pet"><b id="total">\${errors.errorCount}</b></spring:hasBindErrors></form:form>`,
  'webapp/WEB-INF/themed.tsp': `${TAGLIBS}<spring:theme code="css"/> <spring:theme code="logo"/>`,
  'webapp/WEB-INF/i18n/theme.properties': 'css=light.css\nlogo=logo.png',
  'webapp/WEB-INF/i18n/dark.properties': 'css=dark.css',
});
fs.symlinkSync(path.join(projectRoot, 'node_modules/zod'), path.join(dir, 'node_modules/zod'), 'junction');
for (const { files } of recorded.cases) writeFiles(path.join(dir, 'webapp'), files as Record<string, string>);
fs.appendFileSync(path.join(dir, 'webapp/WEB-INF/i18n/messages.properties'), 'taken.pet.name=<em>{0}</em> is taken\n');

const server = await serve('dev', dir);
after(() => server.stop());

function elementsOf(node: DefaultTreeAdapterTypes.ParentNode): Element[] {
  return node.childNodes.flatMap((child) => ('tagName' in child ? [child, ...elementsOf(child)] : []));
}

/** Without what a browser ignores: the order of attributes, and the spelling of references. */
function normalized(html: string): string {
  const fragment = parseFragment(html);
  for (const { attrs } of elementsOf(fragment)) attrs.sort((a, b) => a.name.localeCompare(b.name));
  return serialize(fragment);
}

function read(html: string) {
  const elements = elementsOf(parseFragment(html)).map((element): Record<string, string | undefined> => ({
    ...Object.fromEntries(element.attrs.map(({ name, value }) => [name, value])),
    tag: element.tagName,
    html: serialize(element),
  }));
  return { elements, byId: (id: string) => elements.find((element) => element.id === id) };
}

let pages = 0;
async function render(source: string, value = '', folder = '') {
  const name = `${folder}/page${++pages}.tsp`;
  writeFiles(dir, {
    [`webapp${name}`]: `${TAGLIBS}<c:set var="pet" scope="request" value="\${{'name': param.v}}"/>${source}`,
  });
  return (await send(server.port, `/app${name}?v=${encodeURIComponent(value)}`)).body;
}

async function submit(fields: string) {
  const jar = new Map<string, string>();
  const form = read((await send(server.port, '/app/pets/edit', { jar })).body);
  const token = form.elements.find(({ name }) => name === '_csrf')!.value!;
  const headers = { 'content-type': 'application/x-www-form-urlencoded' };
  const body = `${fields}&_tame=on&_tags=1&_csrf=${encodeURIComponent(token)}`;
  return read((await send(server.port, form.byId('pet')!.action!, { method: 'POST', headers, body, jar })).body);
}

for (const { name, steps } of recorded.cases) {
  test(`writes what Spring does: ${name}`, async () => {
    const { request, headers, expect } = steps[0]!;
    const { body } = await send(server.port, request.slice('GET '.length), { headers });
    assert.equal(normalized(body), normalized(expect.body));
  });
}

test("shows the model's values, and posts back to the controller's own URL", async () => {
  const { byId } = read((await send(server.port, '/app/pets/edit')).body);
  assert.equal(byId('pet')?.action, '/app/pets/edit');
  assert.deepEqual(
    [byId('name')?.value, byId('born')?.value, byId('tame1')?.checked],
    ['Leo', '2020-02-03', 'checked'],
  );
  assert.deepEqual([byId('name.row')?.class, byId('name.errors'), byId('count')], ['good', undefined, undefined]);
});

test('shows what was typed beside the errors', async () => {
  const { byId, elements } = await submit('name=%22&age=four&born=2021-01-01&tags=c');
  assert.deepEqual([byId('name')?.value, byId('age')?.value, byId('age')?.class], ['"', 'four', 'invalid']);
  assert.deepEqual([byId('name.errors')?.html, byId('name.row')?.class], ['too &lt;short&gt;', 'bad']);
  assert.deepEqual([byId('count')?.html, byId('total')?.html], ['2', '2']);
  assert.deepEqual([byId('tame1')?.checked, byId('tags')?.multiple], [undefined, 'multiple']);
  assert.deepEqual(
    elements.filter(({ selected }) => selected).map(({ value }) => value),
    ['c'],
  );
});

test("takes an error's text from the bundle, with its arguments as data", async () => {
  const { byId } = await submit('name=%3Ci%3E&age=1&born=2021-01-01&tame=true');
  assert.equal(byId('name.errors')?.html, '<em>&lt;i&gt;</em> is taken');
  assert.deepEqual([byId('pet.errors')?.tag, byId('pet.errors')?.html], ['p', 'We are closed']);
  assert.equal(byId('tame1')?.checked, 'checked');
});

test('gives the CSRF token only to forms that post to this host', async () => {
  const hasToken = async (attributes: string, value = '') =>
    (await render(`<form:form ${attributes}/>`, value, '/guarded')).includes('name="_csrf"');
  assert.equal(await hasToken('method="delete"'), true);
  assert.equal(await hasToken('method="get"'), false);
  assert.equal(await hasToken('action="${param.v}"', `${server.url}/app/x`), true);
  for (const action of ['https://other.test/', '//other.test', 'http:other.test@other.test://x', ' //other.test']) {
    const sameHost = action.startsWith('http:o') || action.startsWith(' ');
    const html = await render('<form:form id="f" action="${param.v}"/>', action, '/guarded');
    assert.equal(new URL(read(html).byId('f')!.action!, server.url).hostname === '127.0.0.1', sameHost);
    assert.equal(html.includes('name="_csrf"'), sameHost);
  }
});

test('escapes each attribute for its kind', async () => {
  const value = `'"&amp;</textarea><b>\\ ;x:url(`;
  const html = await render(
    `<form:form modelAttribute="pet" action="/find?q=\${param.v}&n=1" onsubmit="\${param.v}">
      <form:input path="name" title="\${param.v}" onclick="pick('\${param.v}', \${1 + 1} && 3)" cssStyle="color: \${param.v}"/>
      <form:textarea path="name" id="long" onblur="\${true ? 'pick(1)' : ''}" onfocus="\${missing}"/>
      <form:radiobuttons path="name" items="\${[param.v, 2]}" delimiter="\${param.v}"/></form:form>`,
    value,
  );
  const { byId, elements } = read(html);
  assert.equal(
    elements.some(({ tag }) => tag === 'b'),
    false,
  );
  assert.deepEqual([...new URL(byId('pet')!.action!, server.url).searchParams.values()], [value, '1']);
  assert.deepEqual([byId('name')?.value, byId('name')?.title, byId('name1')?.checked], [value, value, 'checked']);
  assert.equal(
    vm.runInNewContext(byId('name')!.onclick!, { pick: (text: string, n: number) => text + n }),
    `${value}3`,
  );
  assert.equal(vm.runInNewContext(byId('pet')!.onsubmit!), value);
  assert.equal(byId('name')?.style, 'color: ');
  assert.deepEqual([byId('long')?.onblur, byId('long')?.onfocus], ['pick(1)', undefined]);
});

test("blocks a script URL from a value, but not the author's own", async () => {
  const source =
    '<form:form id="a" action="${param.v}"/><form:form id="b" action="java${fn:substring(param.v, 4, -1)}"/><form:form id="c" action="javascript:void(0)"/>';
  const { elements } = read(await render(source, 'javascript:go()'));
  assert.deepEqual(
    elements.map(({ action }) => action),
    ['about:invalid#blocked', 'about:invalid#blocked', 'javascript:void(0)'],
  );
});

test('leaves out a switch that is false, and the marker of a disabled list', async () => {
  const html = await render(
    '<form:select path="pet.name" multiple="true" disabled="true" required="${false}" aria-busy="${false}"/>',
  );
  assert.equal(
    html,
    '<select id="name" name="name" aria-busy="false" disabled="disabled" multiple="multiple"></select>',
  );
});

test('escapes a message once in a script, with javaScriptEscape or without', async () => {
  for (const attribute of ['', 'javaScriptEscape="true"']) {
    const html = await render(
      `<script>'<spring:message code="two" arguments="\${[param.v, 1]}" ${attribute}/>'</script>`,
      "'</script>",
    );
    assert.equal(vm.runInNewContext(read(html).elements[0]!.html!), "'</script> and 1");
  }
});

test('takes a default text from a value as data', async () => {
  assert.equal(await render('<spring:message code="none" text="${param.v}" arguments="1"/>', '<b>{0}'), '&lt;b&gt;{0}');
});

test('keeps a URL on this host whatever fills its template', async () => {
  const source = '<spring:url value="/{to}" context="/"><spring:param name="to" value="${param.v}"/></spring:url>';
  assert.equal(await render(source, '/other.test/?'), '/other.test/%3F');
});

test("reads the visitor's theme, and the default one for what it lacks", async () => {
  assert.equal((await send(server.port, '/app/pets/themed')).body, 'light.css logo.png');
  assert.equal((await send(server.port, '/app/pets/themed?theme=dark')).body, 'dark.css logo.png');
});

test('says what is wrong with a form', async () => {
  assert.match(
    await render('<form:form modelAttribute="owner"><form:input path="x"/></form:form>'),
    /owner.* is not in the model/,
  );
  assert.match(await render('<form:option value="1"/>'), /inside a form:select/);
  assert.match(await render('<a title="<form:input path="pet.name"/>">'), /form:input cannot be escaped here/);
  assert.match(
    await render('<spring:message code="none"/>'),
    /no message .*none.* in messages\.properties .*WEB-INF\/i18n/,
  );
});

test('one tag in a loop writes the attributes of each round', async () => {
  const input = `<form:input path="pet.name" id="f\${n}" title="\${n == 2 ? param.v : ''}" disabled="\${n == 1}" data-n="\${n}"/>`;
  const { elements } = read(await render(`<c:forEach var="n" begin="1" end="3">${input}</c:forEach>`, '"é'));
  assert.deepEqual(
    elements.filter(({ name }) => name).map((each) => [each.id, each.title, each.disabled, each['data-n']]),
    [
      ['f1', undefined, 'disabled', '1'],
      ['f2', '"é', undefined, '2'],
      ['f3', undefined, undefined, '3'],
    ],
  );
});

test('a select whose items are wrong writes nothing, and a hole in them is an empty option', async () => {
  assert.equal(await render('<c:catch><form:select path="pet.name" items="${5}"/></c:catch>after'), 'after');
  const page = `<% const items = []; items[1] = 'a'; %><form:select path="pet.name" items="\${items}"/>`;
  assert.equal((await render(page)).match(/<option /g)?.length, 2);
});
