import { Controller, requestAttribute, RequestMapping, view } from 'tspages/mvc';

const EXPLAINED = [403, 404, 413];

/** The application's error page. It is a handler, and not a bare page, so that it is in the visitor's language. */
@Controller()
export class ErrorController {
  @RequestMapping('/error', requestAttribute<number>('jakarta.servlet.error.status_code', { required: false }))
  show(status = 404) {
    const reason = EXPLAINED.includes(status) ? String(status) : status < 500 ? 'client' : 'server';
    return view('error', { status, reason }, { status });
  }
}
