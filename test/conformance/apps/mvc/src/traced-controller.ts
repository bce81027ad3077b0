import type { HttpServletRequest } from 'tspages';
import { Controller, GetMapping, requestParam, ResponseBody, servletRequest } from 'tspages/mvc';
import { createError } from './errors.ts';
import { takeTrace, trace } from './trace-log.ts';

@Controller('/traced')
export class TracedController {
  @GetMapping({ path: ['/page', '/deep/page', '/open/page'] }, servletRequest())
  page(request: HttpServletRequest) {
    trace(request, 'handler');
    return 'show';
  }

  @GetMapping('/body', servletRequest())
  @ResponseBody()
  body(request: HttpServletRequest) {
    trace(request, 'handler');
    return 'body';
  }

  @GetMapping('/throw', requestParam('kind'), servletRequest())
  fail(kind: string, request: HttpServletRequest): string {
    trace(request, 'handler');
    throw createError(kind);
  }

  @GetMapping('/log', requestParam('id'))
  @ResponseBody()
  log(id: string) {
    return takeTrace(id).join('\n');
  }
}
