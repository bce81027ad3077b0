import assert from 'node:assert/strict';
import { test } from 'node:test';
import { z } from 'zod';
import { bindingResultOf } from '../../../runtime/mvc/binding/binding-result.ts';
import * as mvc from '../../../runtime/mvc/index.ts';
import { bindingResult, modelAttribute, PostMapping, route, type BindingResult } from '../../../runtime/mvc/index.ts';
import { start } from './support.ts';

const member = z.object({
  name: z.string().refine(async (name) => name !== '', 'Enter a name'),
  age: z.coerce.number(),
});
type Member = z.infer<typeof member>;

const errorsView: mvc.View = {
  render(model, request, response) {
    const result = bindingResultOf(request, 'member')!;
    const errors = result.getAllErrors().map((error) => error.getCodes()[0]);
    response
      .getWriter()
      .print(JSON.stringify({ errors, typed: result.getFieldValue('age'), member: model.get('member') }));
  },
};

@mvc.Controller()
@mvc.SessionAttributes('member')
class Members {
  @mvc.ModelAttribute('member')
  blank() {
    return { name: 'nobody', age: 1 };
  }

  @PostMapping('/join', modelAttribute('member', member), bindingResult())
  join(value: Member | undefined, result: BindingResult) {
    if (value?.name === 'Ada') result.rejectValue('name', 'taken');
    return errorsView;
  }
}

const { get, post } = await start(
  {
    controllers: [Members],
    routes: [
      route('POST /result-first', [bindingResult(), modelAttribute('m', member)], (result) => result.getErrorCount()),
      route('POST /two', [modelAttribute('a', member), modelAttribute('b', z.object({})), bindingResult()], () => []),
      route('POST /kept', (request) => (request.getSession().setAttribute('m', { name: 'Kept' }), [])),
      route('POST /laid-over', [modelAttribute('m', member)], (value) => value),
      route('DELETE /item', [mvc.servletRequest()], (request) => [request.getMethod()]),
      route('DELETE /unfiltered', () => []),
    ],
  },
  { filters: [{ name: 'method', filter: new mvc.HiddenHttpMethodFilter(), urlPatterns: ['/item'] }] },
);

test('a view gets the errors and what was typed, and the session keeps the last valid form', async () => {
  const jar = new Map<string, string>();
  assert.deepEqual((await post('/join', 'age=07', { jar })).json().member, { name: 'nobody', age: 7 });
  assert.deepEqual((await post('/join', 'name=&age=old', { jar })).json(), {
    errors: ['invalid_type.member.age', 'custom.member.name'],
    typed: 'old',
    member: { name: '', age: 'old' },
  });
  assert.deepEqual((await post('/join', 'name=Bo', { jar })).json().member, { name: 'Bo', age: 7 });
});

test('a handler can add an error to a form that passed', async () => {
  const { errors, typed } = (await post('/join', 'name=Ada&age=036')).json();
  assert.deepEqual([errors, typed], [['taken.member.name'], '036']);
});

test('a binding result covers one form, on either side of it', async () => {
  assert.equal((await post('/result-first', 'name=A&age=x')).body, '1');
  assert.equal((await post('/two', 'name=A&age=x')).status, 400);
});

test('a form is laid over the session attribute of its name', async () => {
  const jar = new Map<string, string>();
  await post('/kept', '', { jar });
  assert.deepEqual((await post('/laid-over', 'age=3', { jar })).json(), { name: 'Kept', age: 3 });
});

test('_method counts on a POST behind the filter, and nowhere else', async () => {
  assert.equal((await post('/item', '_method=delete')).body, '["DELETE"]');
  assert.equal((await get('/item?_method=DELETE')).status, 405);
  const unfiltered = await post('/unfiltered', '_method=DELETE', { headers: { accept: 'application/json' } });
  assert.match(unfiltered.json().detail, /HiddenHttpMethodFilter/);
});
