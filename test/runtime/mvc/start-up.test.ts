import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  bindingResult,
  Controller,
  CrossOrigin,
  ExceptionHandler,
  GetMapping,
  model,
} from '../../../runtime/mvc/index.ts';
import { ModelAttribute, principal } from '../../../runtime/mvc/index.ts';
import { pathVariable, RequestMapping, RestController, route } from '../../../runtime/mvc/index.ts';
import { start } from './support.ts';

@Controller('/books')
class Books {
  @GetMapping('/{id}')
  show() {}
}

@Controller()
class Shelves {
  @RequestMapping({ path: '/books/{isbn}', method: ['GET', 'POST'] })
  find() {}
}

@Controller()
class TwoHandlers {
  @ExceptionHandler(RangeError)
  one() {}
  @ExceptionHandler([TypeError, RangeError])
  two() {}
}

@Controller()
@CrossOrigin({ allowCredentials: true })
class Open {
  @GetMapping('/')
  home() {}
}

class Plain {}
const nothing = () => {};

const faults: [options: object, message: RegExp][] = [
  [{ controllers: [Books, Shelves] }, /Books\.show and Shelves\.find are both mapped to GET \/books\/\{isbn\}/],
  [{ controllers: [Books], routes: [route('GET /books/{x}', () => {})] }, /Books\.show and routes\[0\]/],
  [{ controllers: [TwoHandlers] }, /TwoHandlers\.one and TwoHandlers\.two both handle RangeError/],
  [{ controllers: [Open] }, /Open\.home.*list the origins/],
  [{ controllers: [Plain] }, /Plain is listed under "controllers".*@Controller/],
  [{ advice: [Books] }, /Books is listed under "advice"/],
  [{ controllers: Books }, /controllers must be a list/],
  [{ controllers: [undefined] }, /controllers\[0\] must be a class or an object, not undefined/],
  [{ viewResolver: {} }, /viewResolver does not exist\. Did you mean viewResolvers\?$/],
  [{ localeResolver: {} }, /localeResolver needs an object with the method resolveLocale/],
  [
    { interceptors: [{ interceptor: { preHandle: nothing }, includes: ['/a'] }] },
    /interceptors\[0\]\.includes does not exist/,
  ],
  [{ interceptors: [{ prehandle: nothing }] }, /preHandle or postHandle/],
  [{ routes: [route('/a/{id}', [pathVariable('name')], nothing)] }, /\/a\/\{id\} has no \{name\}/],
  [{ routes: [route('/a', [bindingResult()], nothing)] }, /bindingResult\(\) needs a modelAttribute/],
  [{ routes: [route('/a', [model as never], nothing)] }, /argument 1 is not a call/],
  [{ routes: [route({ path: '/a', produces: 'json' }, nothing)] }, /"json" is not a media type/],
  [{ routes: [route({ paths: '/a' } as never, nothing)] }, /"paths" does not exist\. Did you mean path\?$/],
  [{ scan: 'src/absent' }, /Scanning "src\/absent" found no exported class/],
];
for (const [options, message] of faults) {
  test(`the start fails with one line: ${message.source}`, () =>
    assert.rejects(start(options), (error: Error) => {
      assert.match(error.message, message);
      return !error.message.includes('\n');
    }));
}

test('a misplaced decorator says where it belongs', () => {
  const loosely = (decorator: unknown) => decorator as (...args: unknown[]) => void;
  assert.throws(() => {
    @loosely(Controller)
    class Bare {}
    return Bare;
  }, /@Controller needs parentheses/);
  assert.throws(() => {
    @loosely(RequestMapping('/a'))
    class Prefixed {}
    return Prefixed;
  }, /a class takes @Controller\('\/prefix'\)/);
  assert.throws(() => {
    class Static {
      @GetMapping('/')
      static home() {}
    }
    return Static;
  }, /instance method/);
  assert.throws(() => loosely(GetMapping('/'))(() => {}, { kind: 'method' }), { code: 'TSP_LEGACY_DECORATORS' });
});

test('a subclass inherits mappings, and the routes can be listed', async () => {
  class Base {
    @GetMapping('/name')
    name() {
      return 'base';
    }
  }
  @RestController(['/a', '/b/'])
  class Derived extends Base {
    override name() {
      return 'derived';
    }
    @RequestMapping({ params: 'q', produces: 'text/csv' })
    search() {
      return 'found';
    }
  }
  const { get, dispatcher } = await start({ controllers: [new Derived()] }, { urlPatterns: ['/api/*'] });
  assert.equal((await get('/api/b/name')).body, 'derived');
  assert.deepEqual(dispatcher.getRoutes().slice(0, 2), [
    { methods: [], path: '/a', conditions: 'params(q) produces(text/csv)', handler: 'Derived.search' },
    { methods: ['GET'], path: '/a/name', conditions: '', handler: 'Derived.name' },
  ]);
});

test('a required principal where nothing would ask for a sign-in stops the start', async () => {
  @Controller()
  class Account {
    @ModelAttribute('user', principal({ required: true }))
    user(user) {
      return user;
    }
  }
  await assert.rejects(start({ controllers: [Account] }), { code: 'TSP_BAD_MAPPING', message: /Account\.user/ });
});
