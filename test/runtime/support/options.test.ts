import assert from 'node:assert/strict';
import { test } from 'node:test';
import { RedisSessionStore } from '../../../runtime/session/redis/redis-store.ts';
import { sessionSettings } from '../../../runtime/session/settings.ts';
import { runtimeError } from '../../../runtime/support/errors/index.ts';
import { checkOptions } from '../../../runtime/support/options/check-options.ts';
import { listOf, shape, text, wholeNumber } from '../../../runtime/support/options/rules.ts';

const refuse = (name, problem) => runtimeError('TSP_DISPATCHER_OPTION', name, problem);
const alarm = shape({ label: text, hour: wholeNumber(0, 23) }, { required: ['hour'] });
const clock = shape({ zone: text, alarms: listOf(alarm) });

for (const [options, message] of [
  ['UTC', "argument must be an object, not 'UTC'."],
  [{ zone: null }, 'zone must be text, not null.'],
  [{ zoen: 'UTC' }, 'zoen does not exist. Did you mean zone?'],
  [{ toString: 1 }, 'toString does not exist. There are zone, alarms.'],
  [{ alarms: [{ hour: 7 }, { hour: 24 }] }, 'alarms[1].hour must be a whole number from 0 to 23, not 24.'],
  [{ alarms: [{ hour: undefined }] }, 'alarms[0].hour is missing.'],
]) {
  test(`refuses under the caller's code: ${message}`, () => {
    const expected = { code: 'TSP_DISPATCHER_OPTION', message: `The option ${message}` };
    assert.throws(() => checkOptions(options, clock, refuse), expected);
  });
}

test('an unknown key that is harmless is warned of once, and the other keys are still checked', (t) => {
  const { mock } = t.mock.method(process, 'emitWarning', () => {});
  const lenient = shape({ zone: text }, { unknownKeys: 'warn' });
  checkOptions({ zoen: 'UTC' }, lenient, refuse, 'clock');
  assert.throws(() => checkOptions({ zoen: 'UTC', zone: 1 }, lenient, refuse, 'clock'), /clock\.zone must be text/);
  assert.deepEqual(
    mock.calls.map((call) => call.arguments),
    [
      [
        'The option clock.zoen does not exist. Did you mean zone?',
        { type: 'TspagesWarning', code: 'TSP_DISPATCHER_OPTION' },
      ],
    ],
  );
});

test('a value that may hold a password stays out of the message', () => {
  const url = 'http://user:hunter2@localhost';
  for (const use of [
    () => new RedisSessionStore({ url }),
    () => new RedisSessionStore({ client: url as never }),
    () => sessionSettings({ store: url as never }),
  ]) {
    assert.throws(use, ({ message }: Error) => message.includes('must be') && !message.includes('hunter2'));
  }
});
