// An application whose one form takes its schema, its page and its base object from the running test.
import { after } from 'node:test';
import { parse } from 'parse5';
import { createServer } from 'tspages';
import { bindingResult, Controller, DispatcherServlet, GetMapping, model, modelAttribute } from 'tspages/mvc';
import { PostMapping, SessionAttributes, view } from 'tspages/mvc';
import { InternalResourceViewResolver } from 'tspages/views';
import { createApp, writeFiles } from '../../support/app.ts';

export const REFUSED = Symbol('refused');
const FORM = '<%@ taglib prefix="form" uri="http://www.springframework.org/tags/form" %>';

export async function formApp(pages = {}) {
  const dir = createApp({ 'webapp/WEB-INF/i18n/messages_fr-CA.properties': 'hi=Allo' });
  const names = new Map<string, string>();
  let current;
  let outcome;

  const pageOf = (source) => {
    if (!names.has(source)) {
      names.set(source, `page${names.size}`);
      writeFiles(dir, { [`webapp/WEB-INF/${names.get(source)}.tsp`]: FORM + source });
    }
    return names.get(source);
  };
  const bound = {
    kind: 'validated',
    bind(call) {
      if (current.base) call.model.addAttribute('form', current.base);
      return modelAttribute('form', current.schema).bind(call);
    },
    resolve() {},
  };
  const save = (value, result, attributes) => {
    current.check?.(result);
    const errors = Object.fromEntries(result.getFieldErrors().map((error) => [error.field, error.defaultMessage]));
    outcome = { value, errors, typed: attributes.getAttribute('form') };
    return view(pageOf(current.page ?? ''));
  };

  @Controller()
  class Forms {
    @GetMapping('/show')
    show() {
      return view(pageOf(current.page), { form: current.form });
    }
    @PostMapping('/save', bound, bindingResult(), model())
    save(value, result, attributes) {
      return save(value, result, attributes);
    }
    @GetMapping('/resolve', { resolve: (call) => current.argument.resolve(call) })
    resolve(value) {
      outcome = { value };
      return view(pageOf(''));
    }
  }

  @Controller()
  @SessionAttributes('form')
  class Drafts {
    @PostMapping('/draft', bound, bindingResult(), model())
    save(value, result, attributes) {
      return save(value, result, attributes);
    }
  }

  const viewResolvers = [new InternalResourceViewResolver({ prefix: '/WEB-INF/', suffix: '.tsp' })];
  const servlet = new DispatcherServlet({ controllers: [Forms, Drafts], viewResolvers });
  const config = { pages, session: { persist: false }, servlets: [{ name: 'mvc', servlet, urlPatterns: ['/'] }] };
  const logger = { debug() {}, info() {}, warn() {}, error() {} };
  const server = await createServer({ dir, config, logger, host: '127.0.0.1', port: 0 });
  const [{ url }] = await server.listen();
  after(() => server.close());

  let cookie = '';
  const show = async (page, form, language = 'en-US') => {
    current = { page, form };
    return (await fetch(`${url}/show`, { headers: { 'accept-language': language } })).text();
  };
  return {
    url,
    show,
    /** For a browser's requests. */
    prepare: (given) => void (current = given),
    outcome: () => outcome,

    /** What a browser would send for a form of these tags. */
    async fieldsOf(tags, form, language?) {
      return new URLSearchParams(
        controlsIn(parse(await show(`<form:form modelAttribute="form">${tags}</form:form>`, form, language))),
      );
    },

    async submit(
      schema,
      body,
      { language = 'en-US', type = 'application/x-www-form-urlencoded', isDraft = false, ...rest } = {},
    ) {
      [current, outcome] = [{ schema, ...rest }, {}];
      const headers = {
        'accept-language': language,
        ...(isDraft && { cookie }),
        ...(typeof body === 'string' && { 'content-type': type }),
      };
      const response = await fetch(`${url}/${isDraft ? 'draft' : 'save'}`, { method: 'POST', headers, body });
      cookie = response.headers.get('set-cookie')?.split(';')[0] ?? cookie;
      return { ...outcome, status: response.status, html: await response.text() };
    },

    async resolve(argument, query, language) {
      current = { argument };
      const response = await fetch(`${url}/resolve?${query}`, { headers: { 'accept-language': language } });
      return response.status === 400 ? REFUSED : outcome.value;
    },
  };
}

function controlsIn(node, selectName?): [string, string][] {
  const given = Object.fromEntries(node.attrs?.map(({ name, value }) => [name, value]) ?? []);
  if (node.tagName === 'input')
    return /checkbox|radio/.test(given.type) && !('checked' in given) ? [] : [[given.name, given.value]];
  if (node.tagName === 'textarea') return [[given.name, (node.childNodes[0]?.value ?? '').replaceAll('\n', '\r\n')]];
  if (node.tagName === 'option') return 'selected' in given ? [[selectName, given.value]] : [];
  return node.childNodes?.flatMap((child) => controlsIn(child, given.name)) ?? [];
}
