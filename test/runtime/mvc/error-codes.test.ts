import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { applicationContextOf, changeLocale, changeTheme, Controller, DispatcherServlet } from 'tspages/mvc';
import { ExceptionHandler, GetMapping, requestBody, requestParam, ResponseEntity } from 'tspages/mvc';
import { ResponseStatusError, route, type DispatcherOptions } from 'tspages/mvc';
import { z } from 'zod';
import { createApp } from '../../support/app.ts';
import { posted, startLogged } from '../../support/errors.ts';
import type { SendOptions } from '../../support/http.ts';

const configOf = (options: DispatcherOptions) => ({
  servlets: [{ name: 'dispatcher', servlet: new DispatcherServlet(options), urlPatterns: ['/'], loadOnStartup: 0 }],
});
const start = (options: DispatcherOptions) => startLogged({ config: configOf(options) });
const only = (...routes: ReturnType<typeof route>[]) => ({ routes });
const answer = () => ({ ok: true });

class Plain {}

@Controller()
class TwoHandlers {
  @ExceptionHandler(RangeError)
  one() {}
  @ExceptionHandler(RangeError)
  two() {}
}

@Controller()
class Counter {
  @GetMapping('/')
  count() {
    return 3 as never;
  }
}

describe('a dispatcher does not start', () => {
  const cases: [code: string, message: RegExp, options: DispatcherOptions][] = [
    ['TSP_DISPATCHER_OPTION', /option routes takes route/, { routes: [answer as never] }],
    ['TSP_NOT_A_CONTROLLER', /Plain is listed under "controllers"/, { controllers: [Plain] }],
    ['TSP_BAD_MAPPING', /argument 1 is not a call/, only(route('/', [requestParam as never], answer))],
    ['TSP_AMBIGUOUS_MAPPING', /both mapped to GET \/\{b\}/, only(route('GET /{a}', answer), route('GET /{b}', answer))],
    [
      'TSP_AMBIGUOUS_EXCEPTION_HANDLER',
      /\.one and TwoHandlers\.two both handle RangeError/,
      { controllers: [TwoHandlers] },
    ],
  ];
  for (const [code, message, options] of cases) {
    test(`${code}: ${message.source}`, () => assert.rejects(async () => start(options), { code, message }));
  }

  test('TSP_EMPTY_SCAN: no class in the folder is decorated', async () => {
    const dir = createApp({ 'src/plain.ts': 'export class Plain {}' });
    const starting = startLogged({ dir, config: configOf({ scan: 'src' }) });
    await assert.rejects(starting, { code: 'TSP_EMPTY_SCAN', message: /Scanning "src" found no exported class/ });
  });
});

test('TSP_NO_APPLICATION_CONTEXT: there is neither a listener nor a dispatcher', async () => {
  const { servletContext } = (await startLogged({ config: {} })).server.apps[0]!;
  assert.throws(() => applicationContextOf(servletContext), {
    code: 'TSP_NO_APPLICATION_CONTEXT',
    message: /Add new ContextLoaderListener/,
  });
});

type Case = [code: string, status: number, message: RegExp, options: DispatcherOptions, sent?: SendOptions];

describe('a request is refused, and an exception resolver sees why', () => {
  const cases: Case[] = [
    [
      'TSP_RESPONSE_STATUS',
      410,
      /^Sold out$/,
      only(route('/', () => Promise.reject(new ResponseStatusError(410, 'Sold out')))),
    ],
    ['TSP_METHOD_NOT_ALLOWED', 405, /takes POST.*, not GET/, only(route('POST /', answer))],
    [
      'TSP_MEDIA_TYPE_NOT_SUPPORTED',
      415,
      /must match text\/csv/,
      only(route({ path: '/', consumes: 'text/csv' }, answer)),
      posted('text/plain', 'a'),
    ],
    [
      'TSP_NOT_ACCEPTABLE',
      406,
      /available as application\/json/,
      only(route('/', answer)),
      { headers: { accept: 'image/png' } },
    ],
    ['TSP_PARAMS_NOT_MET', 400, /must meet: mode=edit/, only(route({ path: '/', params: 'mode=edit' }, answer))],
    ['TSP_MISSING_ARGUMENT', 400, /"page" is missing/, only(route('/', [requestParam('page')], answer))],
    [
      'TSP_BINDING_FAILED',
      400,
      /is not valid: name: Name the pet/,
      only(route('/', [requestBody(z.object({ name: z.string('Name the pet') }))], answer)),
      posted('application/json', '{}'),
    ],
    [
      'TSP_CORS_REFUSED',
      403,
      /its origin is not allowed/,
      only(route({ path: '/', cors: { origins: ['https://shop.test'] } }, answer)),
      { headers: { origin: 'https://other.test' } },
    ],
  ];
  for (const [code, status, message, options, sent] of cases) {
    test(`${code}: ${message.source}`, async () => {
      let seen: unknown;
      const watcher = {
        resolveException(_request, _response, _handler, error) {
          seen = error;
          return null;
        },
      };
      const site = await start({ ...options, exceptionResolvers: [watcher] });
      assert.equal((await site.get('/', sent)).status, status);
      await assert.rejects(Promise.reject(seen), { code, message });
    });
  }
});

describe('a handler is at fault, and the log says how', () => {
  const handledBy = (handler: (request, response) => unknown) => only(route('/', handler));
  const cases: Case[] = [
    ['TSP_VIEW_NOT_FOUND', 404, /no view "home"\. Set "viewResolvers"/, handledBy(() => 'home')],
    [
      'TSP_INCLUDED_VIEW_NOT_FOUND',
      500,
      /no view "menu", and the response has begun/,
      only(
        route('/', (request, response) => request.getRequestDispatcher('/menu')!.include(request, response)),
        route('/menu', () => 'menu'),
      ),
    ],
    [
      'TSP_NO_HANDLER_ADAPTER',
      500,
      /No handler adapter supports an object/,
      { handlerMappings: [{ getHandler: () => ({ handler: new Plain() }) }] },
    ],
    ['TSP_UNKNOWN_RESULT', 500, /Counter\.count returned a number/, { controllers: [Counter] }],
    [
      'TSP_NO_MESSAGE_CONVERTER',
      500,
      /Nothing can write .* as text\/csv/,
      handledBy(() => new ResponseEntity({ a: 1 }, { headers: { 'Content-Type': 'text/csv' } })),
    ],
    ['TSP_CIRCULAR_VIEW', 500, /The view \/ would come back/, handledBy(() => 'forward:/')],
    ['TSP_REDIRECT_VARIABLE', 500, /"\/pets\/\{id\}" has no value for \{id\}/, handledBy(() => 'redirect:/pets/{id}')],
    [
      'TSP_RESOLVER_IS_FIXED',
      500,
      /locale cannot be changed.*"localeResolver"/,
      handledBy((request, response) => changeLocale(request, response, 'de')),
    ],
    [
      'TSP_RESOLVER_IS_FIXED',
      500,
      /theme cannot be changed.*"themeResolver"/,
      handledBy((request, response) => changeTheme(request, response, 'dark')),
    ],
  ];
  for (const [code, status, message, options] of cases) {
    test(`${code}: ${message.source}`, async () => {
      const site = await start(options);
      assert.equal((await site.get()).status, status);
      await site.assertLogged(code, message);
    });
  }
});
