import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { test } from 'node:test';
import { createApp, install } from '../../support/app.ts';

test("under Vitest, decorators and aliases work, and the application calls a test's spy", () => {
  const dir = install(
    createApp({
      'vitest.config.ts':
        "import tspages from 'tspages/vitest';\nexport default { plugins: [tspages()], cacheDir: '.cache' };",
      'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
      'tspages.config.ts': `import { DispatcherServlet } from 'tspages/mvc';
        export default { servlets: [{ name: 'mvc', servlet: new DispatcherServlet({ scan: ['src'] }), urlPatterns: ['/'] }] };`,
      'src/mail.ts': "export const mail = { send: (): string => 'sent' };",
      'src/orders.ts': `import { GetMapping, RestController } from 'tspages/mvc';
        import { mail } from '@/mail';
        @RestController() export class Orders { @GetMapping('/order') order() { return mail.send(); } }`,
      'webapp/a.tsp': "<%! import { mail } from '../src/mail.ts'; %><%= mail.send() %>",
      'test/orders.test.ts': `import { expect, test, vi } from 'vitest';
        import { createTestApp } from 'tspages/testing';
        import { mail } from '../src/mail.ts';
        const app = await createTestApp();
        test('spies', async () => {
          vi.spyOn(mail, 'send').mockReturnValue('spied');
          for (const target of ['/order', '/a.tsp']) expect(await (await app.get(target)).text()).toBe('spied');
          await app.close();
        });`,
    }),
    'vitest',
  );
  const options = { cwd: dir, encoding: 'utf8', timeout: 60_000, env: { ...process.env, NO_COLOR: '1' } } as const;
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [path.join(dir, 'node_modules/vitest/vitest.mjs'), 'run'],
    options,
  );
  assert.equal(status, 0, stdout + stderr);
  assert.match(stdout, /1 passed/);
});
