import type { HandlerInterceptor } from 'tspages/mvc';

/** Sends a visitor who has not signed in to the sign-in page, and remembers which page they wanted. */
export const staffOnly: HandlerInterceptor = {
  preHandle(request, response) {
    response.setHeader('Cache-Control', 'no-store');
    if (request.getSession(false)?.getAttribute('staff')) return true;

    if (request.getMethod() === 'GET') request.getSession().setAttribute('wanted', encodeURI(request.getServletPath()));
    response.sendRedirect(`${request.getContextPath()}/sign-in`);
    return false;
  },
};
