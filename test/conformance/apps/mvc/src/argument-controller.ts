import type { HttpSession } from 'tspages';
import {
  boolean,
  cookieValue,
  date,
  float,
  GetMapping,
  httpSession,
  int,
  list,
  locale,
  oneOf,
  RequestMapping,
  requestHeader,
  requestParam,
  requestParams,
  RestController,
  sessionAttribute,
  string,
} from 'tspages/mvc';
import { parsePoint, type Point } from './point.ts';
import { evenSchema } from './schemas.ts';

@RestController('/arguments')
export class ArgumentController {
  @RequestMapping('/string', requestParam('v'))
  text(value: string) {
    return `[${value}]`;
  }

  @GetMapping('/int', requestParam('v', int))
  integer(value: number) {
    return { value };
  }

  @GetMapping('/float', requestParam('v', float))
  decimal(value: number) {
    return { value };
  }

  @GetMapping('/boolean', requestParam('v', boolean))
  flag(value: boolean) {
    return { value };
  }

  @GetMapping('/date', requestParam('v', date))
  day(value: Date) {
    return value.toISOString().slice(0, 10);
  }

  @GetMapping('/color', requestParam('v', oneOf('red', 'green')))
  color(value: 'red' | 'green') {
    return { value };
  }

  @GetMapping('/point', requestParam('v', parsePoint))
  point(value: Point) {
    return `x=${value.x} y=${value.y}`;
  }

  @GetMapping('/even', requestParam('v', evenSchema))
  even(value: number) {
    return { value };
  }

  @GetMapping('/strings', requestParam('v', list(string)))
  strings(values: string[]) {
    return values;
  }

  @GetMapping('/ints', requestParam('v', list(int)))
  integers(values: number[]) {
    return values;
  }

  @GetMapping('/colors', requestParam('v', list(oneOf('red', 'green')), { required: false }))
  colors(values: ('red' | 'green')[] | undefined) {
    return { value: values ?? null };
  }

  @GetMapping('/optional', requestParam('s', string, { required: false }), requestParam('n', int, { required: false }))
  optional(text: string | undefined, count: number | undefined) {
    return `s=${text ?? null} n=${count ?? null}`;
  }

  @GetMapping('/default', requestParam('s', string, { default: 'all' }), requestParam('n', int, { default: 10 }))
  defaults(text: string, count: number) {
    return `s=${text} n=${count}`;
  }

  @RequestMapping('/all', requestParams())
  all(values: Record<string, string>) {
    return Object.keys(values)
      .sort()
      .map((name) => `${name}=${values[name]}`);
  }

  @GetMapping(
    '/header',
    requestHeader('X-Name'),
    requestHeader('X-Count', int, { default: 1 }),
    requestHeader('X-Tags', list(string), { required: false }),
  )
  header(name: string, count: number, tags: string[] | undefined) {
    return `name=${name} count=${count} tags=${tags?.join('|') ?? null}`;
  }

  @GetMapping(
    '/cookie',
    cookieValue('theme'),
    cookieValue('size', int, { default: 12 }),
    cookieValue('hint', string, { required: false }),
  )
  cookie(theme: string, size: number, hint: string | undefined) {
    return `theme=${theme} size=${size} hint=${hint ?? null}`;
  }

  @GetMapping('/locale', locale())
  language(value: unknown) {
    return String(value);
  }

  @GetMapping('/login', requestParam('user'), httpSession())
  login(user: string, session: HttpSession) {
    session.setAttribute('user', user);
    return `new=${session.isNew()}`;
  }

  @GetMapping('/user', sessionAttribute('user'))
  user(user: unknown) {
    return `user=${String(user)}`;
  }
}
