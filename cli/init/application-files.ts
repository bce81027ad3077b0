/** The application that `init` writes: a guest book. */
export const APPLICATION_FILES: Record<string, string> = {
  'tspages.config.ts': `import { CsrfFilter, defineApp, SecurityHeadersFilter } from 'tspages';
import { DispatcherServlet } from 'tspages/mvc';
import { InternalResourceViewResolver } from 'tspages/views';
import { GuestBookController } from './src/guest-book-controller.ts';

const dispatcher = new DispatcherServlet({
  controllers: [GuestBookController],
  viewResolvers: [new InternalResourceViewResolver({ prefix: '/WEB-INF/pages/', suffix: '.tsp' })],
});

export default defineApp({
  pages: { preludes: ['/WEB-INF/prelude.tspf'] },
  servlets: [{ name: 'dispatcher', servlet: dispatcher, urlPatterns: ['/'] }],
  filters: [
    { name: 'headers', filter: new SecurityHeadersFilter(), urlPatterns: ['/*'] },
    { name: 'csrf', filter: new CsrfFilter(), urlPatterns: ['/*'] },
  ],
});
`,

  'src/entry.ts': `export interface Entry {
  name: string;
  message: string;
}

type Result = { value: Entry } | { issues: { path: string[]; message: string }[] };

function validate(form: unknown): Result {
  const { name, message } = form as Record<string, unknown>;
  const entry = { name: text(name), message: text(message) };
  const issues = [];
  if (entry.name === '') issues.push({ path: ['name'], message: 'Enter your name.' });
  if (entry.message === '') issues.push({ path: ['message'], message: 'Write a message.' });
  return issues.length > 0 ? { issues } : { value: entry };
}

function text(field: unknown): string {
  return typeof field === 'string' ? field.trim() : '';
}

/** A Standard Schema, written by hand. One from zod, valibot or arktype fits in its place. */
export const entrySchema = {
  '~standard': {
    version: 1 as const,
    vendor: 'guest-book',
    validate,
    types: undefined as { input: unknown; output: Entry } | undefined,
  },
};
`,

  'src/guest-book.ts': `import { Component } from 'tspages/mvc';
import type { Entry } from './entry.ts';

/** Keeps the entries in memory, so they last until the server restarts or reloads. */
@Component()
export class GuestBook {
  readonly #entries: Entry[] = [];

  add(entry: Entry): void {
    this.#entries.unshift(entry);
  }

  list(): Entry[] {
    return [...this.#entries];
  }
}
`,

  'src/guest-book-controller.ts': `import { bindingResult, Controller, GetMapping, inject, modelAttribute, PostMapping, view } from 'tspages/mvc';
import type { BindingResult } from 'tspages/mvc';
import { entrySchema, type Entry } from './entry.ts';
import { GuestBook } from './guest-book.ts';

@Controller()
export class GuestBookController {
  readonly #book = inject(GuestBook);

  @GetMapping('/')
  show() {
    return view('guest-book', { entries: this.#book.list(), entry: { name: '', message: '' } });
  }

  // With bindingResult() in the list, a form that the schema refuses arrives as undefined.
  @PostMapping('/', modelAttribute('entry', entrySchema), bindingResult())
  sign(entry: Entry | undefined, _errors: BindingResult) {
    if (!entry) return view('guest-book', { entries: this.#book.list() }, { status: 422 });
    this.#book.add(entry);
    return 'redirect:/';
  }
}
`,

  'webapp/WEB-INF/pages/guest-book.tsp': `<%! import type { Entry } from '../../../src/entry.ts'; %>
<%@ model { entries: Entry[]; entry?: Entry } %>
<ui:layout title="Guest book">
  <form:form modelAttribute="entry">
    <form:label path="name">Name</form:label>
    <form:input path="name" />
    <form:errors path="name" cssClass="error" />

    <form:label path="message">Message</form:label>
    <form:textarea path="message" rows="3" />
    <form:errors path="message" cssClass="error" />

    <button>Sign the book</button>
  </form:form>

  <c:forEach var="signed" items="\${entries}">
    <article>
      <h2>\${signed.name}</h2>
      <p>\${signed.message}</p>
    </article>
  </c:forEach>
  <c:if test="\${empty entries}"><p>Nobody has signed yet.</p></c:if>
</ui:layout>
`,

  // The last line end would start every page.
  'webapp/WEB-INF/prelude.tspf': `<%@ taglib prefix="ui" tagdir="/WEB-INF/tags"
%><%@ taglib prefix="form" uri="http://www.springframework.org/tags/form" %>`,

  'webapp/WEB-INF/tags/layout.tag': `<%@ attribute name="title" type="string" required="true" %>
<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>\${title}</title>
    <link rel="icon" href="data:,">
    <link rel="stylesheet" href="\${asset('/style.css')}">
  </head>
  <body>
    <main>
      <h1>\${title}</h1>
      <tsp:doBody />
    </main>
  </body>
</html>
`,

  'webapp/style.css': `:root {
  color-scheme: light dark;
  font: 1rem/1.5 system-ui, sans-serif;
}

main {
  max-width: 34rem;
  margin: 3rem auto;
  padding: 0 1rem;
}

form {
  display: grid;
  gap: 0.25rem;
  margin-bottom: 2rem;
}

label,
button {
  margin-top: 0.75rem;
}

input,
textarea,
button {
  padding: 0.5rem 0.75rem;
  border: 1px solid #8889;
  border-radius: 6px;
  font: inherit;
}

button {
  justify-self: start;
  border: 0;
  background: #2458c9;
  color: white;
  cursor: pointer;
}

.error {
  color: light-dark(#b3202f, #ff8a94);
}

article {
  border-top: 1px solid #8884;
}

article h2 {
  font-size: 1rem;
}
`,

  'test/guest-book.test.ts': `import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { createTestApp } from 'tspages/testing';

const app = await createTestApp('.');
after(() => app.close());

/** Sends the form as a browser would, with the token that the page gave. */
async function sign(fields: Record<string, string>) {
  const form = await (await app.get('/')).text();
  const token = /name="_csrf" value="(.*?)"/.exec(form)?.[1] ?? '';
  return app.post('/', { ...fields, _csrf: token }, { redirect: 'follow' });
}

test('shows a new entry, escaped', async () => {
  const response = await sign({ name: 'Ada', message: '<b>Hello</b>' });
  assert.equal(response.status, 200);
  assert.match(await response.text(), /&lt;b&gt;Hello/);
});

test('asks for a missing name and keeps the message', async () => {
  const response = await sign({ name: '', message: 'Still here' });
  assert.equal(response.status, 422);
  assert.match(await response.text(), /Enter your name[^]*Still here/);
});
`,
};
