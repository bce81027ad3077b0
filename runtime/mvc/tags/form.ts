import type { HttpServletRequest } from '../../servlet/servlet-request.ts';
import { Markup } from '../../support/markup.ts';
import { toText } from '../../page/el/coerce.ts';
import { member } from '../../page/el/members.ts';
import { encodeUrl } from '../../page/escape/url.ts';
import { setForBody } from '../../page/format/settings.ts';
import type { Frame } from '../../page/frame.ts';
import { REQUEST_SCOPE } from '../../page/scopes.ts';
import { plainTextOf } from '../../page/tags/values.ts';
import { NESTED_PATH, nestedPathFor } from './bind-status.ts';
import type { EnclosingElement, TagAttributes } from './attributes.ts';
import { common, copied, ID, NAME, slot, VALUE, type Layout } from './layout.ts';
import { writeHidden, type FormTag } from './start-tag.ts';
import { FORWARD_PREFIX } from '../../servlet/attribute-names.ts';

const LAST = ['onsubmit', 'onreset', 'autocomplete'];
const OWN = [
  ...'name modelAttribute commandName action servletRelativeAction method methodParam'.split(' '),
  ...'target enctype acceptCharset'.split(' '),
  ...LAST,
];

const FORM: Layout = (given) => [
  slot('id', 'optional', ID),
  slot('name', 'optional'),
  ...common(given, OWN),
  slot('action', 'always', VALUE),
  slot('method', 'always', NAME),
  ...copied(['target', 'enctype']),
  slot('accept-charset', 'optional', 'acceptCharset'),
  ...copied(LAST),
];

export function startForm(frame: Frame, tag: FormTag, given: TagAttributes): EnclosingElement {
  const { request, response, writer } = frame.run;
  const objectName = toText(given.modelAttribute ?? given.commandName ?? 'command');
  const method = toText(given.method) || 'post';
  const isBrowsers = /^(?:get|post|dialog)$/i.test(method);
  const action = actionOf(request, given);
  const isOwn = isOwnUrl(request, action);

  const isTrusted = Markup.is(given.action) && Markup.isTrusted(given.action);
  const url = isTrusted ? given.action : isOwn ? response.encodeURL(action) : action;

  // The token is a secret: it stays out of URLs, and out of forms that post to another site.
  const csrf = isOwn && !/^(?:get|dialog)$/i.test(method) ? request.getAttribute('_csrf') : null;
  // Asking for it may start a session, which must happen before any of the form can be sent.
  const token = member(csrf, 'token');
  tag
    .start('form', FORM, '>', given)
    .write(writer, given, [given.id ?? objectName, isBrowsers ? method : 'post', given.cssClass, url]);
  if (!isBrowsers) writeHidden(writer, toText(given.methodParam ?? '_method'), method);
  return {
    leave: setForBody(frame, NESTED_PATH, nestedPathFor(objectName), REQUEST_SCOPE),
    end() {
      if (csrf !== null) writeHidden(writer, toText(member(csrf, 'parameterName')), token);
      writer.element('</form>');
    },
  };
}

function actionOf(request: HttpServletRequest, given: TagAttributes): string {
  const action = plainTextOf(given.action);
  if (action.trim() !== '') return action;

  // A view is reached by a forward, and the form goes back to what the browser asked for.
  const isForwarded = request.getAttribute(`${FORWARD_PREFIX}request_uri`) !== null;
  const original = (name: string, current: string | null) =>
    toText(isForwarded ? request.getAttribute(FORWARD_PREFIX + name) : current);
  const relative = plainTextOf(given.servletRelativeAction);
  if (relative.startsWith('/')) {
    const isPrefixMapped = original('path_info', request.getPathInfo()) !== '';
    return (
      request.getContextPath() + (isPrefixMapped ? original('servlet_path', request.getServletPath()) : '') + relative
    );
  }
  if (relative !== '') return relative;
  const query = original('query_string', request.getQueryString());
  return original('request_uri', request.getRequestURI()).replace(/^\/+/, '/') + (query && `?${query}`);
}

function isOwnUrl(request: HttpServletRequest, action: string): boolean {
  if (/^\/?[\w-]+(?:[/?#]|$)/.test(action)) return true;
  try {
    const base = new URL(request.getRequestURL());
    return new URL(encodeUrl(action), base).hostname === base.hostname;
  } catch {
    return false;
  }
}
