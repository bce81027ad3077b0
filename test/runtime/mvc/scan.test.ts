import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { createApp, freePort, runCli, serve } from '../../support/app.ts';
import { send } from '../../support/http.ts';

const controller = (name: string, route: string) => `
import { GetMapping, inject, RestController } from 'tspages/mvc';
import { Clock } from '../clock.ts';
@RestController()
export class ${name} {
  readonly #clock = inject(Clock);
  @GetMapping('${route}') tick() { return ++this.#clock.ticks; }
  @GetMapping('${route}/fail') fail() { throw new RangeError('too far'); }
}`;

const files = {
  'tspages.config.ts': `
import { defineApp } from 'tspages';
import { DispatcherServlet } from 'tspages/mvc';
import { Listed } from './src/web/listed.ts';
const servlet = new DispatcherServlet({ scan: './src/', controllers: [Listed] });
export default defineApp({ servlets: [{ name: 'dispatcher', servlet, urlPatterns: ['/'] }] });`,
  'src/clock.ts': `import { Component } from 'tspages/mvc';\n@Component() export class Clock { ticks = 0; }`,
  'src/web/listed.ts': controller('Listed', '/listed'),
  'src/web/found.ts': controller('Found', '/found'),
  'src/web/advice.ts': `
import { ControllerAdvice, ExceptionHandler, ResponseEntity } from 'tspages/mvc';
@ControllerAdvice()
export default class Advice {
  @ExceptionHandler(RangeError) range(error: RangeError) { return new ResponseEntity(error.message, { status: 416 }); }
}`,
  'src/script.ts': `throw new Error('a module with no decorated class is not run');`,
};

for (const command of ['dev', 'start'] as const) {
  test(`a scan finds controllers, advice and components under ${command}`, async (t) => {
    const dir = createApp(files);
    if (command === 'start') {
      assert.equal((await runCli(['build', dir])).status, 0);
      fs.rmSync(path.join(dir, 'src'), { recursive: true });
    }
    const { port, stop } = await serve(command, dir);
    t.after(() => stop());
    const bodies: string[] = [];
    for (const target of ['/listed', '/found', '/found/fail']) bodies.push((await send(port, target)).body);
    assert.deepEqual(bodies, ['1', '2', 'too far']);
  });
}

test('an ambiguous mapping stops the start with one line that names both', async () => {
  const dir = createApp({ ...files, 'src/web/twin.ts': controller('Twin', '/found') });
  assert.equal((await runCli(['build', dir])).status, 0);
  const { status, output } = await runCli(['start', dir, '--host', '127.0.0.1', '--port', `${await freePort()}`]);
  assert.equal(status, 1);
  assert.match(output, /^.*Found\.tick and Twin\.tick are both mapped to GET \/found\..*\n$/);
});
