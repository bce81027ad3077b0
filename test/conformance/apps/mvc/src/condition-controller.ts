import {
  DeleteMapping,
  GetMapping,
  PatchMapping,
  PostMapping,
  PutMapping,
  RequestMapping,
  RestController,
  servletRequest,
  servletResponse,
} from 'tspages/mvc';
import type { HttpServletRequest, HttpServletResponse } from 'tspages';

@RestController('/conditions')
export class ConditionController {
  @GetMapping('/item', servletResponse())
  get(response: HttpServletResponse) {
    response.setHeader('X-Handler', 'get');
    return 'get';
  }

  @PutMapping('/item')
  put() {
    return 'put';
  }

  @PatchMapping('/item')
  patch() {
    return 'patch';
  }

  @DeleteMapping('/item')
  remove() {
    return 'delete';
  }

  @RequestMapping({ path: '/write', method: ['POST', 'PUT'] }, servletRequest())
  write(request: HttpServletRequest) {
    return `write ${request.getMethod()}`;
  }

  @RequestMapping('/any', servletRequest())
  any(request: HttpServletRequest) {
    return `any ${request.getMethod()}`;
  }

  @PostMapping('/any')
  onlyPost() {
    return 'only post';
  }

  @GetMapping('/by-method/{name}')
  getByName() {
    return 'get by name';
  }

  @PostMapping('/by-method/fixed')
  postFixed() {
    return 'post fixed';
  }

  @GetMapping('/search')
  search() {
    return 'plain';
  }

  @GetMapping({ path: '/search', params: 'q' })
  searchQuery() {
    return 'q';
  }

  @GetMapping({ path: '/search', params: ['q', 'mode=exact'] })
  searchExactly() {
    return 'q and mode=exact';
  }

  @RequestMapping({ path: '/strict', params: ['token', '!debug', 'mode!=off'] })
  strict() {
    return 'strict';
  }

  @GetMapping({ path: '/version', headers: 'X-Version=1' })
  versionOne() {
    return 'one';
  }

  @GetMapping({ path: '/version', headers: ['X-Version=2', '!X-Legacy'] })
  versionTwo() {
    return 'two';
  }

  @PostMapping({ path: '/consume', consumes: 'text/*' })
  consumeText() {
    return 'any text';
  }

  @PostMapping({ path: '/consume', consumes: 'text/csv' })
  consumeCsv() {
    return 'csv';
  }

  @PostMapping({ path: '/consume', consumes: ['application/json', 'application/xml'] })
  consumeData() {
    return 'data';
  }

  @PostMapping({ path: '/not-text', consumes: '!text/plain' })
  consumeOther() {
    return 'not plain text';
  }

  @GetMapping({ path: '/produce', produces: 'text/csv;charset=UTF-8' })
  produceCsv() {
    return 'name,café';
  }

  @GetMapping({ path: '/produce', produces: 'application/json' })
  produceJson() {
    return { name: 'café' };
  }

  @GetMapping({ path: '/csv', produces: 'text/csv;charset=UTF-8' })
  onlyCsv() {
    return 'a,b';
  }

  @PostMapping({ path: '/all', consumes: 'application/json', produces: 'text/csv;charset=UTF-8', params: 'token' })
  all() {
    return 'all';
  }
}
