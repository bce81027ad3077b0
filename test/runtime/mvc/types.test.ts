// Runs the compiler on small applications. A line that ends in `// error: TEXT` must get an error that has TEXT, and no other line any.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { createApp, projectRoot } from '../../support/app.ts';

function check(source: string, folder?: string) {
  const typeRoots = [path.join(projectRoot, 'node_modules/@types')];
  const compilerOptions = { strict: true, noEmit: true, module: 'nodenext', target: 'es2023' };
  const tsconfig = {
    compilerOptions: { ...compilerOptions, allowImportingTsExtensions: true, typeRoots, types: ['node'] },
  };
  const dir = createApp({ 'tsconfig.json': JSON.stringify(tsconfig), 'main.ts': source });
  fs.symlinkSync(path.join(projectRoot, 'node_modules/zod'), path.join(dir, 'node_modules/zod'), 'junction');
  if (folder) fs.cpSync(folder, dir, { recursive: true });
  const tsc = path.join(projectRoot, 'node_modules/typescript/lib/tsc.js');
  const { stdout, status } = spawnSync(process.execPath, [tsc, '--pretty', 'false'], { cwd: dir, encoding: 'utf8' });

  const expected = source.split('\n').flatMap((line, i) => {
    const text = line.split('// error: ')[1];
    return text ? { place: `main.ts(${i + 1},`, text } : [];
  });
  const errors = stdout.split(/\n(?! )/).filter(Boolean);
  const explains = (error: string, { place, text }: (typeof expected)[0]) =>
    error.startsWith(place) && error.includes(text);
  assert.deepEqual(
    errors.filter((error) => !expected.some((each) => explains(error, each))),
    [],
  );
  assert.deepEqual(
    expected.filter((each) => !errors.some((error) => explains(error, each))),
    [],
  );
  assert.equal(status === 0, expected.length === 0);
}

test('the conformance application type-checks', () => check('', path.join(projectRoot, 'test/conformance/apps/mvc')));

test('a method must fit its argument list', () => {
  check(`
import type { Part } from 'tspages';
import * as m from 'tspages/mvc';
import { GetMapping as Get, int, requestParam as param } from 'tspages/mvc';
import { z } from 'zod';
const pet = z.object({ age: z.coerce.number() });
type Pet = z.infer<typeof pet>;
class Closed extends Error { until = 1; }
declare const sometimes: boolean;
export class C {
  @Get('/', param('a'), param('b', int), m.model()) a(a: string, b: number, c: m.Model) {}
  @Get() b() {}
  @Get('/', param('a', int)) c(a: string) {} // error: 'number' is not assignable to type 'string'
  @Get('/', param('a')) d(a: string, b: string) {} // error: too few arguments
  @Get('/') e(a: string) {} // error: too few arguments
  @Get('/', m.model(), param('a')) f(a: string, b: m.Model) {} // error: 'Model' is not assignable to type 'string'
  @Get('/', param('a', int, { required: false })) g(a: number | undefined) {}
  @Get('/', param('a', int, { required: false })) h(a: number) {} // error: 'undefined' is not assignable
  @Get('/', param('a', int, { required: sometimes })) i(a: number) {} // error: 'undefined' is not assignable
  @Get('/', param('a', int, { required: false, default: 1 }), param('b', int, { required: true })) j(a: number, b: number) {}
  @Get('/', param('a', int, { default: '1' })) k(a: number) {} // error: 'string' is not assignable to type 'number'
  @Get('/', param('a', m.list(m.oneOf('x', 'y')), { default: ['x'] })) l(a: ('x' | 'y')[]) {}
  @Get('/', param('a', m.oneOf('x', 'y'), { default: 'x' }), param('b', (t) => t.length, { default: 0 })) l2(a: 'x' | 'y', b: number) {}
  @Get('/', param('a', m.oneOf('x', 'y'))) n(a: 'x') {} // error: '"y"' is not assignable
  @Get('/', param('a', async (text) => text.length), param('b', z.coerce.date())) o(a: number, b: Date) {}
  @Get('/', m.modelAttribute('p', pet)) p(a: Pet) {}
  @Get('/', m.modelAttribute('p', pet), m.bindingResult()) q(a: Pet | undefined, b: m.BindingResult) {}
  @Get('/', m.modelAttribute('p', pet), m.bindingResult()) r(a: Pet, b: m.BindingResult) {} // error: 'undefined' is not assignable
  @Get('/', m.requestBody()) s(a: Pet) {} // error: 'unknown' is not assignable
  @Get('/', m.requestPart('f', { required: false })) t(a: Part) {} // error: 'undefined' is not assignable
  @Get('/', m.sessionAttribute<Pet>('p', { required: false })) u(a: Pet) {} // error: 'undefined' is not assignable
  @Get('/', m.sessionAttribute('p')) v(a: Pet) {} // error: 'unknown' is not assignable
  @m.ExceptionHandler(Closed, m.model()) w(a: Closed, b: m.Model) {}
  @m.ExceptionHandler([Closed, RangeError]) x(a: Closed) {} // error: 'until' is missing
  @m.ModelAttribute('a', param('a')) y(a: number) {} // error: 'string' is not assignable to type 'number'
  @Get('/', param('a', int, { requierd: false })) z(a: number) {} // error: requierd
}
m.route('/', [param('a', int)], (a) => a.toFixed());
m.route('/', [param('a', int)], (a: string) => a); // error: 'number' is not assignable to type 'string'
m.provide(m.token<number>('n'), async () => 'one'); // error: 'string' is not assignable to type 'number'
export const text: string = m.inject(m.token<number>('n')); // error: 'number' is not assignable to type 'string'
m.view(text + '/any', { at: 'all' });
m.view('bare');
@m.Component() export class Needy { constructor(_c: C) {} } // error: too few arguments
new m.DispatcherServlet({ controllers: [C, new Needy(new C())] });
new m.DispatcherServlet({ controllers: [Needy] }); // error: 'typeof Needy' is not assignable
`);
});

test('view() is held to the declared pages', () => {
  check(`
import { ModelAndView, view } from 'tspages/mvc';
import { JsonView } from 'tspages/views';
declare module 'tspages/mvc' {
  interface ViewModels {
    'books/list': { titles: string[]; page?: number; user: string };
    'books/list#rows': { titles: string[] };
    home: { user: string };
    untyped: Record<string, unknown>;
  }
  interface SharedModel { user: string; notice: string }
}
declare const text: string;
interface Own { a: 1 }
declare const own: Own;
view('books/list', { titles: [] });
view('books/list', { titles: [], page: 1, user: 'a', notice: 'b' }, { status: 422 });
view('home');
view('untyped', own);
view('untyped', { any: 1 });
view(text ? 'books/list' : 'books/list#rows', { titles: [] });
view('redirect:/books', { page: 2 });
view(\`forward:/books/\${text}\`);
view(new JsonView(), { any: 1 });
new ModelAndView(text, { any: 1 });
view('books/lst', { titles: [] }); // error: '"books/lst"' is not assignable
view('books/list#row'); // error: '"books/list#row"' is not assignable
view(text); // error: 'string' is not assignable
view('books/list', {}); // error: 'titles' is missing
view('books/list'); // error: Expected 2-3 arguments
view('books/list', { titles: [1] }); // error: 'number' is not assignable to type 'string'
view('books/list', { titles: [], pag: 1 }); // error: 'pag' does not exist
view('home', { user: 1 }); // error: 'number' is not assignable to type 'string'
view(text ? 'books/list' : 'home', {}); // error: 'titles' is missing
`);
});

test('an application with one page is checked too', () => {
  check(`
import { view } from 'tspages/mvc';
declare module 'tspages/mvc' {
  interface ViewModels { only: { n: number } }
}
view('only', { n: 1 });
view('only', {}); // error: 'n' is missing
`);
});
