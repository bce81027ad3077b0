import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { test } from 'node:test';
import { bundled } from '../support/bundle.ts';

const lifetime = bundled('cli/lifetime.ts');

for (const signal of ['SIGBREAK', 'SIGHUP']) {
  test(`${signal} is a graceful stop where the platform is Windows`, () => {
    const script = `
      Object.defineProperty(process, 'platform', { value: 'win32' });
      const { stopOnSignal } = await import(${JSON.stringify(lifetime)});
      stopOnSignal(async () => console.log('stopped'));
      process.emit('${signal}');`;
    const { status, stdout } = spawnSync(process.execPath, ['--input-type=module', '-e', script], { encoding: 'utf8' });
    assert.deepEqual([status, stdout], [0, 'stopped\n']);
  });
}
