import { setTimeout } from 'node:timers/promises';
import type { HttpServletResponse } from 'tspages';
import {
  Controller,
  DeleteMapping,
  GetMapping,
  PostMapping,
  ResponseBody,
  ResponseEntity,
  ResponseStatus,
  servletResponse,
} from 'tspages/mvc';

@Controller('/results')
export class ResultController {
  @GetMapping('/text')
  @ResponseBody()
  text() {
    return 'héllo 世界';
  }

  @ResponseBody()
  @GetMapping('/like-a-view')
  likeAView() {
    return 'redirect:/results/text';
  }

  @GetMapping('/json')
  @ResponseBody()
  json() {
    return { name: 'Léo "the cat"', age: 4, tame: true, owner: null, toys: ['ball', 'string'] };
  }

  @GetMapping('/number')
  @ResponseBody()
  number() {
    return 0;
  }

  @GetMapping('/later')
  @ResponseBody()
  async later() {
    await setTimeout(10);
    return 'later';
  }

  @GetMapping('/nothing')
  @ResponseBody()
  nothing() {}

  @PostMapping('/entity')
  entity() {
    return new ResponseEntity({ id: 7 }, { status: 201, headers: { Location: '/app/paths/ids/7', 'X-Note': 'made' } });
  }

  @GetMapping('/entity-text')
  entityText() {
    return new ResponseEntity('a,é', { headers: { 'Content-Type': 'text/csv;charset=UTF-8' } });
  }

  @GetMapping('/entity-error')
  entityError() {
    return new ResponseEntity({ problem: 'absent' }, { status: 404 });
  }

  @GetMapping('/entity-empty')
  entityEmpty() {
    return new ResponseEntity(null, { status: 202 });
  }

  @GetMapping('/entity-tagged')
  entityTagged() {
    return new ResponseEntity('tagged', { headers: { ETag: '"v1"' } });
  }

  @PostMapping('/created')
  @ResponseStatus(201)
  @ResponseBody()
  created() {
    return 'created';
  }

  @DeleteMapping('/no-content')
  @ResponseStatus(204)
  noContent() {}

  @GetMapping('/by-hand', servletResponse())
  byHand(response: HttpServletResponse) {
    response.setStatus(202);
    response.getWriter().print('by hand');
  }

  @GetMapping('/untouched', servletResponse())
  untouched(_response: HttpServletResponse) {}
}
