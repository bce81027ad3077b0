import type { Commands } from './command.ts';
import { show, showList } from './output.ts';

/** Commands that print a part of the request. */
export const requestCommands: Commands = {
  paths({ servlet, request, response }) {
    show(response, 'servlet', servlet.getServletName());
    show(response, 'dispatcherType', request.getDispatcherType());
    show(response, 'requestURI', request.getRequestURI());
    show(response, 'contextPath', request.getContextPath());
    show(response, 'servletPath', request.getServletPath());
    show(response, 'pathInfo', request.getPathInfo());
  },
  query: ({ request, response }) => show(response, 'queryString', request.getQueryString()),
  method: ({ request, response }) => show(response, 'method', request.getMethod()),
  origin({ request, response }) {
    show(response, 'scheme', request.getScheme());
    show(response, 'secure', request.isSecure());
    show(response, 'serverName', request.getServerName());
    show(response, 'serverPort', request.getServerPort());
    show(response, 'requestURL', request.getRequestURL());
  },
  param({ request, response }, name) {
    show(response, name, request.getParameter(name));
    showList(response, `all ${name}`, request.getParameterValues(name));
  },
  params({ request, response }) {
    const parameters = request.getParameterMap();
    show(response, 'count', parameters.size);
    for (const name of [...request.getParameterNames()].sort()) showList(response, name, parameters.get(name) ?? null);
  },
  header({ request, response }, name) {
    show(response, name, request.getHeader(name));
    showList(response, `all ${name}`, request.getHeaders(name));
  },
  headerNames({ request, response }) {
    const names = request.getHeaderNames().map((name) => name.toLowerCase());
    showList(response, 'headers', names.filter((name) => name.startsWith('x-')).sort());
  },
  locales({ request, response }) {
    show(response, 'locale', request.getLocale());
    showList(response, 'locales', request.getLocales().map(String));
  },
  cookies({ request, response }) {
    showList(
      response,
      'cookies',
      request.getCookies().map((cookie) => `${cookie.name}:${cookie.value}`),
    );
  },
  content({ request, response }) {
    show(response, 'contentType', request.getContentType());
    show(response, 'contentLength', request.getContentLength());
  },
  text: async ({ request, response }) => show(response, 'text', await request.text()),
  bytes: async ({ request, response }) => showList(response, 'bytes', Array.from(await request.bytes(), String)),
};
