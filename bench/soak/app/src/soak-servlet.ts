import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { HttpServlet, type HttpServletRequest, type HttpServletResponse } from 'tspages';

export class SoakServlet extends HttpServlet {
  override async service(request: HttpServletRequest, response: HttpServletResponse) {
    const out = response.getWriter();
    switch (request.getPathInfo()) {
      case '/json':
        return out.print(JSON.stringify(await request.json()));
      case '/upload': {
        const bytes = await (await request.getPart('file'))!.bytes();
        return out.print(createHash('sha1').update(bytes).digest('hex'));
      }
      case '/session': {
        const session = request.getSession();
        out.print(session.getAttribute('mark') ?? 'new');
        return session.setAttribute('mark', request.getParameter('mark'));
      }
      case '/sign-out':
        request.getSession().invalidate();
        return response.sendRedirect(`/bye?mark=${request.getParameter('mark')}`);
      case '/stream':
        for (let chunk = 0; chunk < 4; chunk++) {
          out.print(request.getParameter('mark')!.repeat(500));
          await response.flushBuffer();
          await sleep(1);
        }
        return;
      default:
        out.print(request.getParameter('mark'));
        throw new Error('This failure is part of the soak');
    }
  }
}
