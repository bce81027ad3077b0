import type { Call, Commands } from './command.ts';
import { show } from './output.ts';

const PATH_ATTRIBUTES = ['request_uri', 'context_path', 'servlet_path', 'path_info', 'query_string'];

function showAttributes({ request, response }: Call, kind: string, names: string[]): void {
  for (const name of names) show(response, `${kind}.${name}`, request.getAttribute(`jakarta.servlet.${kind}.${name}`));
}

/** Commands that dispatch, and that print what a dispatch left on the request. */
export const dispatchCommands: Commands = {
  forward: ({ request, response }, path) => request.getRequestDispatcher(path)!.forward(request, response),
  include: ({ request, response }, path) => request.getRequestDispatcher(path)!.include(request, response),
  contextForward: ({ servlet, request, response }, path) =>
    servlet.getServletContext().getRequestDispatcher(path)!.forward(request, response),
  namedForward: ({ servlet, request, response }, name) =>
    servlet.getServletContext().getNamedDispatcher(name)!.forward(request, response),
  namedInclude: ({ servlet, request, response }, name) =>
    servlet.getServletContext().getNamedDispatcher(name)!.include(request, response),
  hasNamed: ({ servlet, response }, name) =>
    show(response, name, servlet.getServletContext().getNamedDispatcher(name) !== null),
  forwardAttributes: (call) => showAttributes(call, 'forward', PATH_ATTRIBUTES),
  includeAttributes: (call) => showAttributes(call, 'include', PATH_ATTRIBUTES),
  errorAttributes: (call) => showAttributes(call, 'error', ['status_code', 'request_uri']),
  errorSource: (call) => showAttributes(call, 'error', ['servlet_name']),
  errorMessage: (call) => showAttributes(call, 'error', ['message']),
  exception({ request, response }) {
    const error = request.getAttribute('jakarta.servlet.error.exception');
    show(response, 'exception', error instanceof Error ? error.message : error);
  },
};
