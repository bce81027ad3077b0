import assert from 'node:assert/strict';
import { once } from 'node:events';
import fs from 'node:fs';
import net, { type AddressInfo } from 'node:net';
import path from 'node:path';
import { after, test } from 'node:test';
import { createFolder, projectRoot, runCli } from '../support/app.ts';

const busy = net.createServer().listen(0, '127.0.0.1');
await once(busy, 'listening');
after(() => busy.close());
const busyAddress = ['--host', '127.0.0.1', '--port', `${(busy.address() as AddressInfo).port}`];

const bare = createFolder({ 'index.html': 'hi' });
const built = createFolder({ 'index.html': 'hi' });
const badSetting = createFolder({ 'tspages.config.ts': "export default { contextPath: 'shop' }", 'webapp/a.txt': '' });
const badFilter = createFolder({
  'tspages.config.ts': "import { CsrfFilter } from 'tspages'; new CsrfFilter({ headerName: ' ' });",
  'webapp/a.txt': '',
});
await Promise.all([built, badSetting].map((dir) => runCli(['build', dir])));

test('--version prints the version alone', async () => {
  const { version } = JSON.parse(fs.readFileSync(path.join(projectRoot, 'package.json'), 'utf8'));
  assert.deepEqual(await runCli(['--version']), { status: 0, output: `${version}\n` });
});

test("--help lists the commands, or a command's options", async () => {
  assert.match((await runCli(['--help'])).output, /init[^]*dev[^]*build[^]*start/);
  assert.match((await runCli(['dev', '--help'])).output, /--port N[^]*--poll/);
});

const mistakes: [name: string, args: string[], message: RegExp, env?: object][] = [
  ['an unknown command', ['serve'], /no command "serve"/],
  ['an unknown option', ['dev', bare, '--prot', '1'], /no option --prot/],
  ['an option with no value', ['dev', bare, '--port'], /--port needs a value/],
  ['two folders', ['build', 'a', 'b'], /takes one folder/],
  ['a port that is no number', ['dev', bare, '--port', '80a'], /--port must be a number/],
  ['a PORT out of range', ['start', built], /PORT must be a number/, { PORT: '70000' }],
  ['a missing folder', ['dev', path.join(bare, 'nowhere')], /no folder .*nowhere/],
  ['a configuration with no webapp/', ['dev', createFolder({ 'tspages.config.ts': '' })], /webapp\//],
  ['start with no build', ['start', bare], /Run tspages build/],
  ['a busy port under dev', ['dev', bare, ...busyAddress], /in use/],
  ['a busy port under start', ['start', built, ...busyAddress], /in use/],
  ['a bad setting under dev', ['dev', badSetting, '--port', '0'], /contextPath/],
  ['a bad option of a filter', ['dev', badFilter, '--port', '0'], /headerName/],
  ['a bad setting under start', ['start', badSetting, ...busyAddress], /contextPath/],
];

for (const [name, args, message, env] of mistakes) {
  test(`${name} gets one clear line`, async () => {
    const { status, output } = await runCli(args, env);
    assert.match(output, /^tspages: .*\n$/);
    assert.match(output, message);
    assert.equal(status, 1);
  });
}
