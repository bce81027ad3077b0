import { split, type Commands } from './command.ts';
import { show } from './output.ts';

/** Commands for init parameters, and for attributes of the request and the application. */
export const scopeCommands: Commands = {
  initParam: ({ servlet, response }, name) => show(response, name, servlet.getInitParameter(name)),
  contextParam: ({ servlet, response }, name) =>
    show(response, name, servlet.getServletContext().getInitParameter(name)),
  contextAttribute: ({ servlet, response }, name) =>
    show(response, name, servlet.getServletContext().getAttribute(name)),
  attribute: ({ request, response }, name) => show(response, name, request.getAttribute(name)),
  setAttribute: ({ request }, pair) => request.setAttribute(...split(pair)),
  nullAttribute: ({ request }, name) => request.setAttribute(name, null),
  removeAttribute: ({ request }, name) => request.removeAttribute(name),
};
