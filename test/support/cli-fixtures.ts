/** A configuration whose one servlet, at `/run/*`, calls the export of `src/main.ts` that the rest of the path names. */
export function configWith(settings = '') {
  return `import { defineApp, HttpServlet } from 'tspages';
import * as main from './src/main.ts';

class Runner extends HttpServlet {
  async service(request, response) {
    const result = await main[request.getPathInfo().slice(1)](request, response);
    if (result !== undefined) response.getWriter().print(result);
  }
  destroy() {
    console.log('destroyed', process.pid);
  }
}

export default defineApp({
  servlets: [{ name: 'runner', servlet: new Runner(), urlPatterns: ['/run/*'], loadOnStartup: 0 }],
  ${settings}
});
`;
}

export const NAVIGATION = { accept: 'text/html', 'sec-fetch-mode': 'navigate', 'sec-fetch-dest': 'document' };
