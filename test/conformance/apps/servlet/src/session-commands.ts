import { split, type Commands } from './command.ts';
import { show, showList } from './output.ts';

/** Commands for the session. None prints an id. */
export const sessionCommands: Commands = {
  session: ({ request, response }) => show(response, 'new', request.getSession().isNew()),
  hasSession: ({ request, response }) => show(response, 'hasSession', request.getSession(false) !== null),
  put: ({ request }, pair) => request.getSession().setAttribute(...split(pair)),
  get: ({ request, response }, name) => show(response, name, request.getSession().getAttribute(name)),
  remove: ({ request }, name) => request.getSession().removeAttribute(name),
  sessionNames: ({ request, response }) =>
    showList(response, 'names', [...request.getSession().getAttributeNames()].sort()),
  timeout: ({ request, response }) => show(response, 'timeout', request.getSession().getMaxInactiveInterval()),
  setTimeout: ({ request }, seconds) => request.getSession().setMaxInactiveInterval(Number(seconds)),
  invalidate: ({ request }) => request.getSession().invalidate(),
  readInvalidated({ request }) {
    const session = request.getSession();
    session.invalidate();
    session.getAttribute('user');
  },
  exposeId: ({ request, response }) => response.setHeader('X-Session-Id', request.getSession().getId()),
  changeId({ request, response }) {
    const before = request.getSession(false)?.getId();
    const after = request.changeSessionId();
    show(response, 'changed', after !== before && after === request.getSession().getId());
  },
  requested({ request, response }) {
    show(response, 'requested', request.getRequestedSessionId() !== null);
    show(response, 'valid', request.isRequestedSessionIdValid());
  },
  adopted: ({ request, response }) =>
    show(response, 'adopted', request.getSession().getId() === request.getRequestedSessionId()),
  encodeURL: ({ response }, url) => show(response, 'url', response.encodeURL(url)),
};
