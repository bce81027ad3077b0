import type { HttpServletRequest } from '../../servlet/servlet-request.ts';
import { Markup } from '../../support/markup.ts';
import { toText } from '../../page/el/coerce.ts';
import { member } from '../../page/el/members.ts';
import { encodeUrl } from '../../page/escape/url.ts';
import { setForBody } from '../../page/format/settings.ts';
import type { Frame } from '../../page/frame.ts';
import { REQUEST_SCOPE } from '../../page/scopes.ts';
import { plainTextOf } from '../../page/tags/values.ts';
import { NESTED_PATH } from './bind-status.ts';
import { hiddenInput, StartTag, type TagAttributes, type EnclosingElement } from './start-tag.ts';
import { FORWARD_PREFIX } from '../../servlet/attribute-names.ts';

const LAST = ['onsubmit', 'onreset', 'autocomplete'];
const OWN = [
  ...'name modelAttribute commandName action servletRelativeAction method methodParam'.split(' '),
  ...'target enctype acceptCharset'.split(' '),
  ...LAST,
];

export function form(frame: Frame, given: TagAttributes): EnclosingElement {
  const { request, response } = frame.run;
  const objectName = toText(given.modelAttribute ?? given.commandName ?? 'command');
  const method = toText(given.method) || 'post';
  const isBrowsers = /^(?:get|post|dialog)$/i.test(method);
  const action = actionOf(request, given);
  const isOwn = isOwnUrl(request, action);

  const tag = new StartTag('form', given)
    .optional('id', given.id ?? objectName)
    .copy(['name'])
    .common(OWN);
  const isTrusted = Markup.is(given.action) && Markup.isTrusted(given.action);
  tag
    .set('action', isTrusted ? given.action : isOwn ? response.encodeURL(action) : action)
    .set('method', isBrowsers ? method : 'post');
  tag.copy(['target', 'enctype']).optional('accept-charset', given.acceptCharset).copy(LAST);

  // The token is a secret: it stays out of URLs, and out of forms that post to another site.
  const csrf = isOwn && !/^(?:get|dialog)$/i.test(method) ? request.getAttribute('_csrf') : null;
  const token = csrf === null ? '' : hiddenInput(toText(member(csrf, 'parameterName')), member(csrf, 'token'));
  return {
    start: tag.open() + (isBrowsers ? '' : hiddenInput(toText(given.methodParam ?? '_method'), method)),
    end: `${token}</form>`,
    leave: setForBody(frame, NESTED_PATH, `${objectName}.`, REQUEST_SCOPE),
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
