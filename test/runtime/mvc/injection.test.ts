import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setImmediate as tick } from 'node:timers/promises';
import { Injector } from '../../../runtime/mvc/context/application-context.ts';
import {
  applicationContextOf,
  Component,
  ContextLoaderListener,
  DispatcherServlet,
} from '../../../runtime/mvc/index.ts';
import { GetMapping, inject, provide, RestController, token } from '../../../runtime/mvc/index.ts';
import { start } from './support.ts';

const NAME = token<string>('NAME');

@Component()
class Counter {
  count = 0;
}

@Component()
class Greeter {
  readonly name = inject(NAME);
}

@Component()
class Porch {
  readonly greeter = inject(Greeter);
}

test('a class gets the value of an async factory, wherever that is listed', async () => {
  const injector = new Injector(null, [Porch, provide(NAME, () => tick('Ada'))]);
  await injector.start();
  assert.equal(injector.get(Porch).greeter.name, 'Ada');
  assert.equal(injector.get(Porch).greeter, injector.get(Greeter));
});

test('a provider replaces a component', () => {
  assert.equal(
    new Injector(null, [provide(Greeter, () => ({ name: 'stand-in' }))]).get(Porch).greeter.name,
    'stand-in',
  );
});

test('children share a component unless it needs something of their own', () => {
  const root = new Injector(null, [provide(NAME, () => 'root')]);
  const [plain, own] = [new Injector(root, []), new Injector(root, [provide(NAME, () => 'own')])];
  assert.equal(own.get(Counter), plain.get(Counter));
  assert.equal(plain.get(Porch), root.get(Porch));
  assert.deepEqual([plain.get(Porch).greeter.name, own.get(Porch).greeter.name], ['root', 'own']);
});

test('start-up faults show the chain', async () => {
  @Component()
  class Hen {
    readonly egg: unknown = inject(Egg);
  }
  @Component()
  class Egg {
    readonly hen = inject(Hen);
  }
  class Unmarked {}
  const OTHER = token<unknown>('OTHER');
  const fails = (providers: ConstructorParameters<typeof Injector>[1], code: string, message: RegExp) =>
    assert.rejects(new Injector(null, providers).start(), { code, message });

  await fails([Hen], 'TSP_INJECTION_CYCLE', /Hen -> Egg -> Hen/);
  await fails([Porch], 'TSP_NO_PROVIDER', /Porch -> Greeter -> NAME/);
  await fails([provide(OTHER, () => inject(Unmarked))], 'TSP_NO_PROVIDER', /OTHER -> Unmarked.*@Component/);
  await fails(
    [provide(OTHER, () => inject(Greeter)), provide(NAME, () => tick('x'))],
    'TSP_PROVIDER_NOT_READY',
    /earlier/,
  );
  await fails(
    [provide(NAME, () => Promise.reject(new Error('no route')))],
    'TSP_PROVIDER_FAILED',
    /^Creating NAME failed: no route/,
  );
  await fails([provide(OTHER, () => tick().then(() => inject(Counter)))], 'TSP_INJECT_OUTSIDE_CONTEXT', /first await/);
});

test('the root outlives its dispatchers, and all is disposed of once, in reverse', async () => {
  const events: string[] = [];
  const POOL = token<object>('POOL');
  const ALIAS = token<object>('ALIAS');
  @Component()
  class Store {
    readonly pool = inject(POOL);
    async [Symbol.asyncDispose]() {
      await tick();
      events.push('store');
      throw new Error('stuck');
    }
  }
  @RestController()
  class Shop {
    readonly store = inject(Store);
    @GetMapping('/')
    home() {
      return 'open';
    }
    [Symbol.dispose]() {
      events.push('shop');
    }
  }
  const second = new DispatcherServlet({ providers: [provide(ALIAS, () => inject(Store))] });
  const listener = new ContextLoaderListener({
    providers: [provide(POOL, () => tick({}), { dispose: () => events.push('pool') })],
  });
  const { app, dispatcher, get, log } = await start(
    { controllers: [Shop] },
    { listeners: [listener], servlets: [{ name: 'second', servlet: second, urlPatterns: ['/second/*'] }] },
  );
  assert.equal((await get('/')).body, 'open');
  const store = applicationContextOf(app.servletContext).get(Store);
  assert.equal(dispatcher.getApplicationContext().get(Shop).store, store);
  assert.equal(second.getApplicationContext().get(ALIAS), store);

  await app.undeploy();
  assert.deepEqual(events, ['shop', 'store', 'pool']);
  assert.deepEqual(log, ['Disposing of Store failed: stuck']);
});

test('a start that fails disposes of what it had made', async () => {
  let isOpen = true;
  const providers = [provide(token('FILE'), () => 1, { dispose: () => (isOpen = false) }), Porch];
  await assert.rejects(start({ providers }), /Porch -> Greeter -> NAME/);
  assert.equal(isOpen, false);
});
